import type { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { enqueue } from '@/lib/jobs/enqueue';
import { certificatesInput, fingerprintsOf } from '@/lib/registry/sources/certificates';
import { upstreamInput } from './refetch-upstream';

export const changeAnchorsInput = upstreamInput.extend({ anchors: certificatesInput });

/** For the upstream's key rollover. The copy stays published, and the feed is fetched and verified again. */
export function changeAnchors(
  actor: Actor,
  { upstreamId, anchors }: z.infer<typeof changeAnchorsInput>,
): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const where = { id: upstreamId };
    const old = found(await tx.upstream.findUnique({ where, select: { name: true, anchors: true } }), 'upstream feed');
    const isWithdrawal = fingerprintsOf(old.anchors).some((one) => !fingerprintsOf(anchors).includes(one));
    await tx.upstream.updateMany({
      where,
      data: { anchors, doubted: isWithdrawal || undefined, cache: {}, dueAt: new Date(), checkedAt: null },
    });
    await enqueue(tx, 'upstream', {});
    await audit(tx, actor, 'upstream.anchors-changed', {
      before: { name: old.name, anchors: fingerprintsOf(old.anchors) },
      after: { name: old.name, anchors: fingerprintsOf(anchors) },
    });
  });
}
