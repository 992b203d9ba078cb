import type { ReactNode } from 'react';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { Entity } from '@/lib/db/generated/client';
import { day } from '@/lib/metadata/time';

export function EntityBadges({
  entity: { suspendedAt, failing, expiresAt },
  now,
}: {
  entity: Entity;
  now: Date;
}): ReactNode {
  const days = expiresAt ? Math.ceil((expiresAt.getTime() - now.getTime()) / day) : Infinity;
  return (
    <span className="inline-flex flex-wrap gap-1.5">
      {suspendedAt ? <Badge tone="bad">Suspended</Badge> : <Badge tone="good">Registered</Badge>}
      {failing.length > 0 && <Badge tone="warn">Requirements not met: {failing.length}</Badge>}
      {days <= 60 && <Badge tone="warn">{days > 0 ? `Certificate: ${days} days left` : 'Certificate expired'}</Badge>}
    </span>
  );
}

interface EntityStandingProps {
  entity: Entity;
  /** Those that hold it now. */
  feeds: string[];
  /** Whether the feeds have yet to catch up. */
  pending: boolean;
  /** What this person can do next. */
  children: ReactNode;
}

export function EntityStanding({ entity, feeds, pending, children }: EntityStandingProps): ReactNode {
  const { releasedDigest, registeredAt, suspendedAt, suspensionReason } = entity;
  return (
    <section
      aria-label="Status"
      className="flex flex-wrap items-center justify-between gap-4 rounded-xl border bg-surface p-5 shadow-xs"
    >
      <div className="min-w-0 flex-1 basis-80 space-y-1.5">
        {releasedDigest && <EntityBadges entity={entity} now={new Date()} />}
        {!releasedDigest && <p>This entity {registeredAt ? 'was removed' : 'is not registered'}.</p>}
        {releasedDigest && registeredAt && !suspendedAt && (
          <p>
            Registered on <Time value={registeredAt} />.
          </p>
        )}
        {suspendedAt && (
          <p className="whitespace-pre-wrap">
            Suspended on <Time value={suspendedAt} />: {suspensionReason}
          </p>
        )}
        <p role="status" className="text-sm text-muted">
          {pending ? 'The portal is signing the feeds.' : `It is in ${feeds.join(', ') || 'no feed'}.`}
        </p>
        {pending && <AutoRefresh />}
      </div>
      <div className="flex flex-wrap items-end gap-2">{children}</div>
    </section>
  );
}
