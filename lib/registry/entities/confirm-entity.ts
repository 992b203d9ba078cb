import type { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { entityInput, entitySubject, lockEntity } from './lock-entity';

/** The owner says that the entity is still in use, and that what is published is correct. */
export function confirmEntity(actor: Actor, { entityKey }: z.infer<typeof entityInput>): Promise<void> {
  return transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'organisation.act', entityKey);
    await tx.entity.update({ where: { key: entityKey }, data: { confirmedAt: new Date() } });
    await audit(tx, actor, 'entity.confirmed', {
      ...entitySubject(entity),
      after: { revision: entity.releasedDigest },
    });
  });
}
