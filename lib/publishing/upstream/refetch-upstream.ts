import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';

export const upstreamInput = z.object({ upstreamId: id });

export function refetchUpstream(actor: Actor, { upstreamId }: z.infer<typeof upstreamInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const [upstream] = await tx.upstream.updateManyAndReturn({
      where: { id: upstreamId },
      data: { dueAt: new Date(), checkedAt: null },
      select: { name: true, url: true },
    });
    const after = found(upstream, 'upstream feed');
    await enqueue(tx, 'upstream', {});
    await audit(tx, actor, 'upstream.asked', { after });
  });
}
