import { db } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { readRevision } from '@/lib/registry/revisions/revision';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { cacheHours } from '@/lib/registry/settings/periods';
import { daysAfter, earliest } from '@/lib/text/dates';
import { entityIdDigest, queryCacheSeconds } from '../feeds/definitions';

/** By when each kind of consumer has dropped an entity that leaves the feeds. */
export interface DropTimes {
  /** A consumer that loads a feed as often as the feed's cacheDuration asks. */
  feeds: Date;
  /** A consumer that uses metadata queries. An HTTP cache on the way can add to its own time. */
  queries: Date;
  /** Any other consumer, when the last document that we signed with the entity in it expires. */
  latest: Date;
  /** Whether other federations may have signed copies of their own, whose lifetime we do not know. */
  exported: boolean;
  /** Whether the entity is still in the feeds and publishing is failing. Then only `latest` holds. */
  blocked: boolean;
}

/** Counted from when the entity left the feeds, or from now if it is still in them. Null if it never was. */
export async function dropTimes({ key, entityID }: Entity, now: Date): Promise<DropTimes | null> {
  const listing = await db().listing.findFirst({
    where: { entityKey: key },
    orderBy: { id: 'desc' },
    select: { revisionDigest: true, until: { select: { id: true, createdAt: true } } },
  });
  if (!listing) return null;
  const { until } = listing;
  const last = await db().publication.findFirstOrThrow({
    where: until ? { id: { lt: until.id } } : {},
    orderBy: { id: 'desc' },
    select: { validUntil: true },
  });
  const answer = await db().signedEntity.findUnique({
    where: { id: entityIdDigest(entityID) },
    select: { trustedUntil: true, input: true },
  });
  // Once the entity has left, an answer under its entityID is that of another registration.
  const trustedUntil = until && answer?.input ? null : answer?.trustedUntil;
  const latest = trustedUntil && trustedUntil > last.validUntil ? trustedUntil : last.validUntil;
  const feeds = daysAfter(until?.createdAt ?? now, cacheHours / 24);
  return {
    feeds: earliest(feeds, latest),
    queries: earliest(new Date(feeds.getTime() + queryCacheSeconds * 1000), latest),
    latest,
    exported: (await readRevision(db(), listing.revisionDigest)).submission.interfederation,
    blocked: !until && (await getFederation()).publicationFailure !== null,
  };
}
