import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { entitySubject, lockEntity } from '@/lib/registry/entities/lock-entity';

export function stopWatch(actor: Actor, { entityKey }: { entityKey: string }): Promise<void> {
  return transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'organisation.act', entityKey);
    const watch = await tx.watch.findUnique({ where: { entityKey }, select: { url: true } });
    if (!watch) return;
    await tx.watch.delete({ where: { entityKey } });
    await audit(tx, actor, 'watch.stopped', { ...entitySubject(entity), before: watch });
  });
}
