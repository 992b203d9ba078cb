import { db } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { isExported } from '@/lib/registry/entities/export-errors';
import { summarise } from '@/lib/registry/requests/assess';
import { readRevision, type RevisionContent } from '@/lib/registry/requests/revision';
import { feedsOf } from './feeds';

export async function feedsOfRevision(revision: RevisionContent): Promise<string[]> {
  return feedsOf({ roles: (await summarise(revision.xml)).roles, interfederation: await isExported(revision) });
}

/** The feeds that hold an entity now, and whether the next publication will change what they hold of it. */
export async function entityFeeds(entity: Entity): Promise<{ feeds: string[]; pending: boolean }> {
  const listing = await db().listing.findFirst({ where: { entityKey: entity.key, untilId: null } });
  return {
    feeds: listing ? await feedsOfRevision(await readRevision(db(), listing.revisionDigest)) : [],
    pending: (listing?.revisionDigest ?? null) !== (entity.suspendedAt ? null : entity.releasedDigest),
  };
}
