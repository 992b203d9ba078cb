import type { ReactNode } from 'react';
import { Time } from '@/components/ui/time';
import { actionLabel } from '@/lib/audit/actions';
import type { ListedEvent } from '@/lib/audit/find-events';

export function Timeline({ events }: { events: ListedEvent[] }): ReactNode {
  return (
    <ol className="text-sm">
      {events.map(({ seq, action, actor, at, after }) => (
        <li key={seq} className="relative ml-1 border-l pb-4 pl-5 last:border-transparent last:pb-0">
          <span
            aria-hidden
            className="absolute top-0 -left-[5px] size-2.5 translate-y-1/2 rounded-full bg-line-strong"
          />
          <p className="font-medium">
            {actionLabel(action)}
            {(after.requirement ?? after.fileName) && `: ${String(after.requirement ?? after.fileName)}`}
          </p>
          <p className="text-muted">
            {actor?.email ?? 'The portal'} · <Time value={at} />
          </p>
          {after.reason && <p className="mt-1 whitespace-pre-wrap">{after.reason}</p>}
          {Array.isArray(after.feeds) && <p className="mt-1">In {after.feeds.join(', ') || 'no feed'}</p>}
        </li>
      ))}
    </ol>
  );
}
