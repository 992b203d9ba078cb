import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { isExported } from '@/lib/registry/entities/export-errors';
import { getFederation } from '@/lib/registry/federation/get-federation';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { batchLimit } from '@/lib/registry/requests/release-requests';
import { readRevision } from '@/lib/registry/requests/revision';
import { releaseBar } from '@/lib/registry/requests/separation';
import { feedsOf } from './feeds';

export interface ReleaseCandidate {
  request: ListedRequest;
  revisionDigest: string;
  approvedBy: string;
  exceptions: number;
  /** The feeds that it would join. */
  feeds: string[];
  /** Why this curator may not release it. */
  bar: string | null;
}

export interface ReleaseQueue {
  /** The longest waiting, as many as one batch can hold. */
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
      feeds: feedsOf({ roles: request.entity.roles, interfederation: await isExported(revision) }),
      bar: releaseBar(separation, actor, revision),
    });
  }
  return {
    candidates,
    publishing: await readRequests({ where: { status: 'released' }, orderBy: { statusAt: 'asc' } }),
    failure: publicationFailure,
  };
}
