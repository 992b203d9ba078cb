import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { ActionButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import type { Prospects } from '@/lib/registry/organisations/people/list-prospects';
import type { Action } from '@/lib/web/action-result';

const row = 'flex flex-wrap items-center justify-between gap-3 px-5 py-4';

export function ProspectsCard({ invitations, joinRequests, withdraw }: Prospects & { withdraw: Action }): ReactNode {
  return (
    <Card title="Invitations and requests to join" flush>
      <ul className="divide-y">
        {invitations.map(({ id, organisation }) => (
          <li key={id} className={row}>
            <p className="min-w-0 font-medium">
              {organisation.legalName} <Badge tone="info">You are invited</Badge>
            </p>
            <ButtonLink href={`/invitations/${id}`} variant="primary" small>
              Answer
            </ButtonLink>
          </li>
        ))}
        {joinRequests.map(({ id, askedName, outcome, createdAt }) => (
          <li key={id} className={row}>
            <div className="min-w-0 flex-1 basis-64">
              <p className="font-medium">
                {askedName}{' '}
                {outcome === 'waiting' ? (
                  <Badge tone="warn">Waits for a decision</Badge>
                ) : (
                  <Badge tone="bad">Rejected</Badge>
                )}
              </p>
              <p className="mt-1 text-sm text-muted">
                This name is already registered, so on <Time value={createdAt} dateOnly /> you asked to join.{' '}
                {outcome === 'waiting'
                  ? 'You get an email when that is decided.'
                  : 'If you do act for it, ask a colleague to invite you, or ask the federation.'}
              </p>
            </div>
            {outcome === 'waiting' && (
              <ActionButton label="Withdraw" action={withdraw} values={{ joinRequestId: id }} small />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
