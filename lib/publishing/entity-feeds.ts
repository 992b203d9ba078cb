import { db } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { exportErrors } from '@/lib/registry/entities/export-errors';
import { readRevision, type StoredRevision } from '@/lib/registry/requests/revision';
import { summaryOf } from '@/lib/registry/requests/summary-of';
import { feedDefinitions, feedsOf } from './feeds';

export async function feedsOfRevision(revision: StoredRevision): Promise<string[]> {
  return feedsOf(await feedDefinitions(db()), {
    roles: (await summaryOf(revision.xml)).roles,
    categories: revision.decision?.review.granted ?? [],
    exported: revision.submission.interfederation && (await exportErrors(revision)).length === 0,
  });
}

/** The feeds that hold an entity now, and whether the next publication will change what they hold of it. */
export async function entityFeeds(entity: Entity): Promise<{ feeds: string[]; pending: boolean }> {
  const listing = await db().listing.findFirst({ where: { entityKey: entity.key, untilId: null } });
  return {
    feeds: listing ? await feedsOfRevision(await readRevision(db(), listing.revisionDigest)) : [],
    pending: (listing?.revisionDigest ?? null) !== (entity.suspendedAt ? null : entity.releasedDigest),
  };
}
