'use client';

import type { ReactNode } from 'react';
import { Choice, ChoiceGroup, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import type { Proof } from '@/lib/compliance/model/paperwork';
import { documentBytes, tooLarge } from '@/lib/registry/organisations/documents/limit';
import type { Action } from '@/lib/web/action-result';

interface NameChangeFormProps {
  organisationId: string;
  proofs: Proof[];
  action: Action;
}

export function NameChangeForm({ organisationId, proofs, action }: NameChangeFormProps): ReactNode {
  // The server drops a far larger upload before it can name the limit.
  const send: Action = async (input) => {
    const { file } = input as { file: File };
    if (file.size <= documentBytes) return action(input);
    const message = tooLarge(file.name);
    return { ok: false, code: 'invalid', message, fields: { file: message } };
  };
  return (
    <Form action={send} values={{ organisationId }}>
      <TextField name="legalName" label="New legal name" help="Exactly as in your proof." />
      {proofs.length > 0 && (
        <ChoiceGroup name="proofKind" label="How do you prove it?">
          {proofs.map(({ id, label }) => (
            <Choice key={id} type="radio" name="proofKind" value={id} label={label} />
          ))}
        </ChoiceGroup>
      )}
      <TextField
        name="file"
        type="file"
        className="control mt-1.5 file:mr-3 file:cursor-pointer file:font-medium file:text-accent"
        accept=".pdf,.png,.jpg,.jpeg"
        label="Document that shows the new name"
        help="A PDF, PNG or JPEG of up to 20 MB."
      />
      <div className="flex flex-wrap gap-2">
        <SubmitButton>Submit for review</SubmitButton>
        <ButtonLink href={`/organisations/${organisationId}`} variant="quiet">
          Cancel
        </ButtonLink>
      </div>
    </Form>
  );
}
