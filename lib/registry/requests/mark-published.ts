import { auditAll } from '@/lib/audit/audit';
import type { Transaction } from '@/lib/db/client';
import { auditSubject, type LoadedRequest, requestShape } from './lock-request';
import { notifyOfStatus } from './notify';

/** Read these before the entities: whatever was released by then is in what is read next. */
export function releasedRequests(tx: Transaction): Promise<LoadedRequest[]> {
  return tx.request.findMany({ where: { status: 'released' }, orderBy: { number: 'asc' }, ...requestShape });
}

/** Completes requests that this publication has carried out. `feedsByRevision` names the feeds of those in it. */
export async function markPublished(
  tx: Transaction,
  requests: LoadedRequest[],
  publication: number,
  feedsByRevision: Map<string, string[]>,
): Promise<void> {
  const ids = requests.map(({ id }) => id);
  await tx.$executeRaw`UPDATE "Request" SET status = 'published', "statusAt" = now() WHERE id = ANY(${ids}::uuid[])`;
  await auditAll(
    tx,
    null,
    requests.map((request) => {
      const revision = request.revisionDigest;
      const after = { status: 'published', revision, publication, feeds: feedsByRevision.get(revision ?? '') ?? [] };
      return ['request.published', { ...auditSubject(request), before: { status: 'released', revision }, after }];
    }),
  );
  for (const request of requests.filter(({ kind }) => kind !== 'import')) {
    const reason = request.entity.suspendedAt ? 'The entity stays out of the feeds while it is suspended.' : '';
    await notifyOfStatus(tx, null, request, 'published', reason);
  }
}
