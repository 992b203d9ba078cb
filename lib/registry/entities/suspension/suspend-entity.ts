import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { enqueue } from '@/lib/jobs/enqueue';
import { isListed } from '@/lib/registry/revisions/released-revisions';
import { entitySubject, lockAnyEntity, staffActionInput } from '../lock-entity';
import { tellOwners } from '../tell-owners';
import { addBlocks } from './block-list';

export const suspendInput = staffActionInput.extend({ blockKeys: z.literal('on').optional() });

/**
 * Takes an entity out of every feed. It stays registered, and its owner can ask for a change meanwhile. An entity whose
 * removal waits for a curator can be suspended too, and then leaves at once.
 */
export function suspendEntity(
  actor: Actor,
  { entityKey, reason, blockKeys }: z.infer<typeof suspendInput>,
): Promise<void> {
  return transaction(async (tx) => {
    const entity = await lockAnyEntity(tx, actor, 'entity.suspend', entityKey);
    if (!entity.releasedDigest && !(await isListed(tx, entityKey)))
      throw new Refusal('conflict', 'This entity is not registered.');
    if (entity.suspendedAt) throw new Refusal('conflict', 'This entity is already suspended.');
    await tx.entity.update({ where: { key: entityKey }, data: { suspendedAt: new Date(), suspensionReason: reason } });
    if (blockKeys) await addBlocks(tx, actor, entity.keyFingerprints, reason);
    await audit(tx, actor, 'entity.suspended', { ...entitySubject(entity), after: { reason } });
    await tellOwners(tx, entity, {
      subject: (name) => `${name} is suspended from the feeds`,
      body: `Reason: ${reason}`,
    });
    await enqueue(tx, 'publish', {});
  });
}
