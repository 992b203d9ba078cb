import { db } from '@/lib/db/client';
import type { Entity, Exclusion } from '@/lib/db/generated/client';
import { exportErrors } from '@/lib/registry/revisions/export-errors';
import { readRevision, type StoredRevision } from '@/lib/registry/revisions/revision';
import { normalFormSummary } from '@/lib/registry/revisions/normal-form-summary';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { exportFeed, feedDefinitions, feedsOf } from '../feeds/definitions';
import { holdOf } from '../hold/hold';

export interface EntityFeeds {
  /** The feeds that include the entity now. */
  feeds: string[];
  /** Why the feeds lag behind the registry: the worker is about to sign, has failed, or is waiting for a curator. */
  pending: 'signing' | 'failed' | 'held' | null;
  exclusion: Exclusion | null;
}

export async function feedsOfRevision(revision: StoredRevision): Promise<string[]> {
  return feedsOf(await feedDefinitions(db()), {
    roles: (await normalFormSummary(revision.xml)).roles,
    categories: revision.decision?.review.granted ?? [],
    exported: revision.submission.interfederation && (await exportErrors(revision)).length === 0,
  });
}

async function whyPending({ suspendedAt }: Entity): Promise<EntityFeeds['pending']> {
  const federation = await getFederation();
  if (federation.publicationFailure) return 'failed';
  const hold = holdOf(federation);
  return hold && hold.digest !== federation.allowedHold && !suspendedAt ? 'held' : 'signing';
}

export async function entityFeeds(entity: Entity): Promise<EntityFeeds> {
  const listing = await db().listing.findFirst({ where: { entityKey: entity.key, untilId: null } });
  const exclusion = await db().exclusion.findUnique({ where: { entityKey: entity.key } });
  const handled = listing?.revisionDigest ?? exclusion?.revisionDigest ?? null;
  const feeds = listing ? await feedsOfRevision(await readRevision(db(), listing.revisionDigest)) : [];
  return {
    feeds: feeds.filter((name) => !exclusion || name !== exportFeed),
    pending: handled === (entity.suspendedAt ? null : entity.releasedDigest) ? null : await whyPending(entity),
    exclusion,
  };
}
