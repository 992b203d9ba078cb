import type { ReactNode } from 'react';
import { RoleBadges } from '@/components/entity/role-badges';
import { Time } from '@/components/ui/time';
import type { ListedRequest } from '@/lib/registry/requests/list-requests';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { EntityName } from '@/components/entity/entity-name';
import { StatusBadge } from './status-badge';

/** For a representative, a draft that was never submitted opens straight in the editor. */
export function RequestList({ requests, own }: { requests: ListedRequest[]; own: boolean }): ReactNode {
  return (
    <ul className="divide-y text-sm">
      {requests.map(({ id, number, kind, entity, status, statusAt, revision }) => (
        <li key={id} className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 px-5 py-3.5">
          <div className="min-w-0 flex-1 basis-56 space-y-1">
            <EntityName
              entity={entity}
              href={`/requests/${id}${own && kindOf({ kind }).author === 'organisation' && status === 'draft' && !revision ? '/edit' : ''}`}
            />
            <p className="text-xs text-muted">
              Request {number} · {kindOf({ kind }).label} · <Time value={statusAt} />
            </p>
          </div>
          <div className="flex flex-wrap items-center gap-1.5">
            <RoleBadges roles={entity.roles} />
            <StatusBadge status={status} />
          </div>
        </li>
      ))}
    </ul>
  );
}
