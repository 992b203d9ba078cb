import { auditAll } from '@/lib/audit/audit';
import type { Transaction } from '@/lib/db/client';
import type { Request } from '@/lib/db/generated/client';
import { kindsWhere, removesEntity } from '@/lib/registry/workflow/kinds';
import { requestShape } from './lock-request';
import { changeStatus } from './move-request';
import { notifyOfStatus } from './notify';

/** Holds only what is needed, since an import releases a whole federation at once. */
export interface ReleasedRequest extends Pick<Request, 'id' | 'entityKey' | 'revisionDigest'> {
  entityID: string;
  organisationId: string;
}

const batchSize = 1000;

/** Read these before the entities, so that the publication includes every request that it marks as published. */
export function releasedRequests(tx: Transaction): Promise<ReleasedRequest[]> {
  return tx.$queryRaw`
    SELECT id, "entityKey", "revisionDigest", "entityID", "organisationId"
    FROM "Request" JOIN "Entity" ON key = "entityKey" WHERE status = 'released' ORDER BY number`;
}

/** Marks the requests that this publication includes as published. `feedsOf` names the feeds that hold a revision. */
export async function markPublished(
  tx: Transaction,
  requests: ReleasedRequest[],
  publication: number,
  feedsOf: (revision: string | null) => string[],
): Promise<void> {
  for (let start = 0; start < requests.length; start += batchSize) {
    const batch = requests.slice(start, start + batchSize);
    const ids = batch.map(({ id }) => id);
    const awaited = await tx.request.findMany({
      where: { id: { in: ids }, kind: { in: kindsWhere(({ reviewed }) => reviewed) } },
      orderBy: { number: 'asc' },
      ...requestShape,
    });
    await changeStatus(tx, batch, 'released', 'published');
    await auditAll(
      tx,
      null,
      batch.map(({ id: requestId, entityKey, organisationId, revisionDigest: revision }) => {
        const after = { status: 'published', revision, publication, feeds: feedsOf(revision) };
        const before = { status: 'released', revision };
        return ['request.published', { organisationId, entityKey, requestId, before, after }];
      }),
    );
    for (const request of awaited) {
      const isSuspended = request.entity.suspendedAt && !removesEntity(request);
      const reason = isSuspended ? 'The entity stays out of the feeds while it is suspended.' : '';
      await notifyOfStatus(tx, null, request, 'published', reason);
    }
  }
}
