import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Choice, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import type { Federation } from '@/lib/registry/settings/get-federation';
import type { Action } from '@/lib/web/action-result';

export function LookCard({ federation, action }: { federation: Federation; action: Action }): ReactNode {
  return (
    <Card title="Look">
      <Form action={action} done="Saved.">
        <TextField
          name="colour"
          label="Colour"
          help="Such as #1d55b3. It is made darker or lighter as far as readable text needs. Empty for the default."
          defaultValue={federation.colour ?? ''}
        />
        <div key={federation.logoDigest} className="space-y-3">
          <TextField
            name="logo"
            label="Logo"
            help="For the top of each page. Up to 200 KB."
            type="file"
            accept="image/*"
          />
          {federation.logoDigest && <Choice name="removeLogo" label="Remove the logo" />}
        </div>
        <SubmitButton>Save the look</SubmitButton>
      </Form>
    </Card>
  );
}
