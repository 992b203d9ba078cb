import type { Transaction } from '@/lib/db/client';
import { requestShape } from './lock-request';
import { moveRequest } from './move-request';

/** Completes the released requests whose revisions are in this publication. `feedsByRevision` names their feeds. */
export async function markPublished(
  tx: Transaction,
  publication: number,
  feedsByRevision: Map<string, string[]>,
): Promise<void> {
  for (const request of await tx.request.findMany({
    where: { status: 'released' },
    orderBy: { number: 'asc' },
    ...requestShape,
  })) {
    const feeds = feedsByRevision.get(request.revisionDigest ?? '');
    if (feeds) await moveRequest(tx, null, request, 'published', { details: { publication, feeds } });
  }
}
