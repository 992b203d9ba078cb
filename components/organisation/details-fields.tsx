import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/field';
import { Link } from '@/components/ui/link';

interface DetailsFieldsProps {
  legalName?: string;
  website?: string;
  /** Where a change of name is asked for, if it needs a review. */
  nameChangePath?: string;
}

export function DetailsFields({ legalName, website, nameChangePath }: DetailsFieldsProps): ReactNode {
  return (
    <>
      {nameChangePath ? (
        <div className="text-sm">
          <input type="hidden" name="legalName" value={legalName} />
          <p className="font-medium">Legal name</p>
          <p>{legalName}</p>
          <Link href={nameChangePath} className="link mt-1 inline-block">
            Ask for a change of name
          </Link>
        </div>
      ) : (
        <TextField
          name="legalName"
          label="Legal name"
          help="Exactly as in your registration documents."
          autoComplete="organization"
          defaultValue={legalName}
        />
      )}
      <TextField name="website" label="Web site" type="url" autoComplete="url" defaultValue={website} />
    </>
  );
}
