import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Time } from '@/components/ui/time';
import type { RequestStatus } from '@/lib/db/generated/enums';
import type { LoadedRequest } from '@/lib/registry/requests/lock-request';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { StatusBadge } from './status-badge';

const stages = ['Draft', 'Review', 'Release', 'Published'];

const statuses: Record<RequestStatus, { stage: number | null; words: string }> = {
  draft: { stage: 0, words: 'This is a draft. It reaches a reviewer once it is submitted.' },
  submitted: { stage: 1, words: 'It waits for a reviewer. The organisation gets an email when there is a decision.' },
  changes_requested: { stage: 0, words: 'It is back with its author, to be changed and submitted again.' },
  approved: {
    stage: 2,
    words: 'It is approved, and waits for a curator to release it. Until then the feeds stay as they are.',
  },
  released: { stage: 2, words: 'It is released. The portal is signing the feeds.' },
  published: { stage: 3, words: 'It is in the signed feeds. Members have it after their next refresh.' },
  rejected: { stage: null, words: 'It was rejected. The organisation can start a new request.' },
  withdrawn: { stage: null, words: 'It was withdrawn.' },
};

function describeStatus({ kind, status, revisionDigest, entity }: LoadedRequest): string {
  if (status === 'published' && removesEntity({ kind })) return 'The entity is removed from the feeds.';
  if (status !== 'published') return statuses[status].words;
  if (entity.releasedDigest !== revisionDigest)
    return `It was published. The entity has since been ${entity.releasedDigest ? 'changed' : 'removed'}.`;
  return entity.suspendedAt
    ? 'It was carried out, but the entity is suspended, and in no feed.'
    : statuses.published.words;
}

/** The status of a request. The children are what this person can do next. */
export function StatusCard({ request, children }: { request: LoadedRequest; children: ReactNode }): ReactNode {
  const { kind, purpose, status, statusAt, statusReason } = request;
  const { stage } = statuses[status];
  return (
    <section aria-label="Status" className="space-y-4 rounded-xl border bg-surface p-5 shadow-xs">
      {stage !== null && (
        <ol className="grid grid-cols-4 gap-1.5 text-xs font-medium">
          {stages.map((name, index) => (
            <li
              key={name}
              aria-current={index === stage ? 'step' : undefined}
              className={clsx(
                'border-t-4 pt-1.5',
                index <= stage && 'border-accent',
                index === stage ? 'font-bold' : 'text-muted',
              )}
            >
              {name}
            </li>
          ))}
        </ol>
      )}
      <div className="flex flex-wrap items-center justify-between gap-4">
        <div className="min-w-0 flex-1 basis-80 space-y-1.5">
          <p className="text-sm text-muted">
            <StatusBadge status={status} /> since <Time value={statusAt} />
          </p>
          <p>{describeStatus(request)}</p>
          {purpose && (
            <p className="text-sm whitespace-pre-wrap">
              Reason for the {kind}: {purpose}
            </p>
          )}
          {statusReason && statusReason !== purpose && (
            <blockquote className="border-l-2 border-line-strong pl-3 text-sm whitespace-pre-wrap">
              {statusReason}
            </blockquote>
          )}
        </div>
        <div className="flex flex-wrap items-end gap-2">{children}</div>
      </div>
      {status === 'released' && <AutoRefresh />}
    </section>
  );
}
