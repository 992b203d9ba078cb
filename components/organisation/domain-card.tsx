import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CopyBlock } from '@/components/ui/copy-block';
import { Form, SubmitButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import type { Domain } from '@/lib/db/generated/client';
import { challengeFor } from '@/lib/registry/organisations/domains/challenge';
import type { OrganisationView } from '@/lib/registry/overviews/view-organisation';
import type { Action } from '@/lib/web/action-result';

function DomainStatus({ method, provedAt }: Pick<Domain, 'method' | 'provedAt'>): ReactNode {
  if (!provedAt) return <Badge tone="neutral">Not proved</Badge>;
  return (
    <Badge tone="good">
      <span>
        Proved by {method === 'dns' ? 'DNS' : 'file'} on <Time value={provedAt} dateOnly />
      </span>
    </Badge>
  );
}

interface DomainsSummaryProps {
  view: OrganisationView;
  own: boolean;
}

export function DomainsSummary({ view: { organisation, domains }, own }: DomainsSummaryProps): ReactNode {
  return (
    <Card title="Domains">
      <div className="space-y-3 text-sm">
        {domains.length === 0 && <p className="text-muted">Control of a domain has not been proved.</p>}
        <ul className="space-y-2 empty:hidden">
          {domains.map(({ id, name, method, provedAt }) => (
            <li key={id} className="flex flex-wrap items-center justify-between gap-x-2 wrap-anywhere">
              {name} <DomainStatus method={method} provedAt={provedAt} />
            </li>
          ))}
        </ul>
        {own && (
          <Link href={`/organisations/${organisation.id}/domains`} className="link inline-block">
            Prove control of a domain
          </Link>
        )}
      </div>
    </Card>
  );
}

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

interface DomainCardProps {
  domain: Domain;
  actions?: Record<'prove' | 'remove', Action>;
}

export function DomainCard({ domain, actions }: DomainCardProps): ReactNode {
  const { id, name, method, provedAt } = domain;
  return (
    <Card title={name} aside={<DomainStatus method={method} provedAt={provedAt} />}>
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
