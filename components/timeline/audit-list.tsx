import type { ReactNode } from 'react';
import { nameOf } from '@/components/entity/entity-name';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { actionLabel } from '@/lib/audit/actions';
import type { AuditState } from '@/lib/audit/audit';
import type { ListedEvent } from '@/lib/audit/find-events';

function show(value: AuditState[string] | undefined): string {
  return (Array.isArray(value) ? value.join(', ') : String(value ?? '')) || '–';
}

function Changes({ before, after }: ListedEvent): ReactNode {
  return (
    <table className="w-full table-fixed text-left [&_:is(td,th)]:py-1 [&_:is(td,th)]:pr-3 [&_:is(td,th)]:align-top">
      <thead className="text-xs text-muted">
        <tr>
          <th className="w-1/4">What</th>
          <th>Before</th>
          <th>After</th>
        </tr>
      </thead>
      <tbody className="identifier">
        {Object.keys({ ...before, ...after }).map((key) => (
          <tr key={key} className="border-t">
            <td className="text-muted">{key}</td>
            <td>{show(before[key])}</td>
            <td>{show(after[key])}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function AuditList({ events }: { events: ListedEvent[] }): ReactNode {
  return (
    <ol className="divide-y text-sm">
      {events.map((event) => {
        const { seq, at, action, actor, person, organisation, entity, entityKey, request, requestId, hash } = event;
        return (
          <li key={seq}>
            <details>
              <summary className="grid gap-x-4 px-5 py-2.5 hover:bg-sunken md:grid-cols-[3rem_11rem_11rem_1fr_1fr]">
                <span className="text-muted">#{seq}</span>
                <span className="text-muted">
                  <Time value={at} />
                </span>
                <span className="font-medium text-accent">{actionLabel(action)}</span>
                <span className="min-w-0">
                  {[entity && nameOf(entity), organisation?.legalName, person?.email].filter(Boolean).join(' · ')}
                </span>
                <span className="min-w-0 text-muted">by {actor?.email ?? 'the portal'}</span>
              </summary>
              <div className="space-y-2 bg-canvas px-5 py-3">
                <Changes {...event} />
                <p className="identifier text-muted">hash {hash}</p>
                <p className="space-x-4">
                  {request && requestId && <Link href={`/requests/${requestId}`}>Request {request.number}</Link>}
                  {entityKey && <Link href={`/entities/${entityKey}`}>The entity&apos;s timeline</Link>}
                </p>
              </div>
            </details>
          </li>
        );
      })}
    </ol>
  );
}
