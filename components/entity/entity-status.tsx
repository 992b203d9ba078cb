import type { ReactNode } from 'react';
import { AutoRefresh } from '@/components/ui/auto-refresh';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Time } from '@/components/ui/time';
import type { Entity, Exclusion } from '@/lib/db/generated/client';
import type { EntityFeeds } from '@/lib/publishing/status/entity-feeds';
import { day } from '@/lib/text/dates';

interface EntityBadgesProps {
  entity: Entity;
  now: Date;
}

export function EntityBadges({ entity: { suspendedAt, failing, expiresAt }, now }: EntityBadgesProps): ReactNode {
  const days = expiresAt ? Math.ceil((expiresAt.getTime() - now.getTime()) / day) : Infinity;
  return (
    <span className="inline-flex flex-wrap gap-1.5">
      {suspendedAt ? <Badge tone="bad">Suspended</Badge> : <Badge tone="good">Registered</Badge>}
      {failing.length > 0 && <Badge tone="warn">Requirements not met: {failing.length}</Badge>}
      {days <= 60 && <Badge tone="warn">{days > 0 ? `Certificate: ${days} days left` : 'Certificate expired'}</Badge>}
    </span>
  );
}

export function ExclusionNotice({ exclusion: { fromAllFeeds, reason } }: { exclusion: Exclusion }): ReactNode {
  return (
    <Callout
      tone={fromAllFeeds ? 'bad' : 'warn'}
      title={fromAllFeeds ? 'This entity is left out of all feeds' : 'This entity is left out of the export to eduGAIN'}
    >
      <p className="wrap-anywhere">{reason}</p>
      <p>It comes back when a change that fixes its metadata is released.</p>
    </Callout>
  );
}

const pendingWords = {
  signing: 'The portal is signing the feeds.',
  failed: 'The last publication failed, so the feeds have not changed yet.',
  held: 'A large removal is waiting for a curator, so the feeds may not have changed yet.',
};

interface EntityStatusProps extends EntityFeeds {
  entity: Entity;
  /** What this person can do next. */
  children: ReactNode;
}

export function EntityStatus({ entity, feeds, pending, children }: EntityStatusProps): ReactNode {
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
          {pending && `${pendingWords[pending]} `}
          {pending !== 'signing' && `It is in ${feeds.join(', ') || 'no feed'}.`}
        </p>
        {pending && <AutoRefresh />}
      </div>
      <div className="flex flex-wrap items-end gap-2">{children}</div>
    </section>
  );
}
