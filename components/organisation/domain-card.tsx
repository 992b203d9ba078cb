import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CopyBlock } from '@/components/ui/copy-block';
import { Form, SubmitButton } from '@/components/ui/form';
import type { Domain } from '@/lib/db/generated/client';
import { challengeFor } from '@/lib/registry/organisations/domains/challenge';
import type { Action } from '@/lib/web/action-result';
import { DomainStanding } from './domain-status';

function Instructions({ domain, prove }: { domain: Domain; prove: Action }): ReactNode {
  const { recordName, fileUrl, value } = challengeFor(domain);
  return (
    <div className="space-y-4">
      <p>Publish this token in one of two ways, and then have it checked.</p>
      <CopyBlock label="token" text={value} />
      <Form
        action={prove}
        values={{ domainId: domain.id }}
        done="The token was found."
        className="space-y-4 wrap-anywhere"
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <div className="flex flex-col items-start gap-2 rounded-lg border p-4">
            <h3 className="font-semibold">In DNS</h3>
            <p className="flex-1">
              Add a TXT record at <code>{recordName}</code> with the token as its value.
            </p>
            <SubmitButton name="method" value="dns" variant="secondary">
              Check DNS
            </SubmitButton>
          </div>
          <div className="flex flex-col items-start gap-2 rounded-lg border p-4">
            <h3 className="font-semibold">In a file</h3>
            <p className="flex-1">
              Put the token on a line of its own in <code>{fileUrl}</code>. The address must not redirect.
            </p>
            <SubmitButton name="method" value="file" variant="secondary">
              Check the file
            </SubmitButton>
          </div>
        </div>
      </Form>
    </div>
  );
}

export function DomainCard({
  domain,
  actions,
}: {
  domain: Domain;
  actions?: Record<'prove' | 'remove', Action>;
}): ReactNode {
  const { id, name, method, provedAt } = domain;
  return (
    <Card title={name} aside={<DomainStanding method={method} provedAt={provedAt} />}>
      <div className="space-y-4 text-sm">
        {provedAt && <p>The proof covers {name} and every name under it.</p>}
        {!provedAt &&
          (actions ? <Instructions domain={domain} prove={actions.prove} /> : <p>Its token has not been found yet.</p>)}
        {provedAt && actions && (
          <details>
            <summary className="min-h-6 cursor-pointer font-medium text-accent">Prove it again</summary>
            <div className="mt-3">
              <Instructions domain={domain} prove={actions.prove} />
            </div>
          </details>
        )}
        {actions && (
          <ConfirmDialog
            small
            variant="danger"
            label="Remove"
            question={`Remove ${name}?`}
            action={actions.remove}
            values={{ domainId: id }}
          >
            <p>Its token and any proof are forgotten. Registered entities stay as they are.</p>
          </ConfirmDialog>
        )}
      </div>
    </Card>
  );
}
