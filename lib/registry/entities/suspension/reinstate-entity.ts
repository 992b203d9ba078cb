import type { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { enqueue } from '@/lib/jobs/enqueue';
import { entitySubject, lockEntity, type staffActionInput } from '../lock-entity';
import { tellOwners } from '../tell-owners';

export function reinstateEntity(actor: Actor, { entityKey, reason }: z.infer<typeof staffActionInput>): Promise<void> {
  return transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'entity.suspend', entityKey);
    if (!entity.suspendedAt) throw new Refusal('conflict', 'This entity is not suspended.');
    if (await tx.blockedKey.findFirst({ where: { fingerprint: { in: entity.keyFingerprints } } }))
      throw new Refusal('conflict', 'This entity still has a blocked key. Release a change without it first.');

    await tx.entity.update({ where: { key: entityKey }, data: { suspendedAt: null, suspensionReason: '' } });
    await audit(tx, actor, 'entity.reinstated', {
      ...entitySubject(entity),
      after: { reason, revision: entity.releasedDigest },
    });
    await tellOwners(tx, entity, { subject: (name) => `${name} is back in the feeds`, body: `Reason: ${reason}` });
    await enqueue(tx, 'publish', {});
  });
}
