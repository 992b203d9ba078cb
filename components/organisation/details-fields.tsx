import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/field';

export function DetailsFields({ legalName, website }: { legalName?: string; website?: string }): ReactNode {
  return (
    <>
      <TextField
        name="legalName"
        label="Legal name"
        help="Exactly as in your registration papers."
        autoComplete="organization"
        defaultValue={legalName}
      />
      <TextField name="website" label="Web site" type="url" autoComplete="url" defaultValue={website} />
    </>
  );
}
