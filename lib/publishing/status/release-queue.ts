import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { batchLimit } from '@/lib/registry/requests/review/release-requests';
import { whyNotAllowedToRelease } from '@/lib/registry/requests/review/separation';
import { readRevision } from '@/lib/registry/revisions/revision';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { entityFeeds, feedsOfRevision } from './entity-feeds';

export interface ReleaseCandidate {
  request: ListedRequest;
  revisionDigest: string;
  approvedBy: string;
  exceptions: number;
  /** The feeds that would include the entity, and those that include it now. */
  feeds: string[];
  present: string[];
  /** Why this curator may not release it. */
  whyNotAllowed: string | null;
}

export interface ReleaseQueue {
  /** Oldest first, as many as fit in one batch. */
  candidates: ReleaseCandidate[];
  /** Released, and not yet signed. */
  publishing: ListedRequest[];
  failure: string | null;
}

export async function releaseQueue(actor: Actor): Promise<ReleaseQueue> {
  authorise(actor, 'request.release');
  const { separation, publicationFailure } = await getFederation();
  const candidates: ReleaseCandidate[] = [];
  for (const request of await readRequests({
    where: { status: 'approved' },
    orderBy: { statusAt: 'asc' },
    take: batchLimit,
  })) {
    const revision = await readRevision(db(), request.revisionDigest ?? '');
    candidates.push({
      request,
      revisionDigest: revision.digest,
      approvedBy: revision.decision?.reviewer.email ?? '',
      exceptions: revision.submission.exceptions.length,
      feeds: request.entity.suspendedAt || removesEntity(request) ? [] : await feedsOfRevision(revision),
      present: (await entityFeeds(request.entity)).feeds,
      whyNotAllowed: whyNotAllowedToRelease(separation, actor, revision),
    });
  }
  return {
    candidates,
    publishing: await readRequests({ where: { status: 'released' }, orderBy: { statusAt: 'asc' }, take: 20 }),
    failure: publicationFailure,
  };
}
