import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';

export function removeUpstream(actor: Actor, { upstreamId }: { upstreamId: string }): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const [before] = await tx.$queryRaw<{ name: string; url: string }[]>`
      DELETE FROM "Upstream" WHERE id = ${upstreamId}::uuid RETURNING name, url`;
    if (!before) return;
    await enqueue(tx, 'publish', {});
    await audit(tx, actor, 'upstream.removed', { before });
  });
}
