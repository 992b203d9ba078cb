import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';

export const unlinkInput = z.object({ identityId: id });

export function unlinkIdentity(actor: Actor, { identityId }: z.infer<typeof unlinkInput>): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: identityId, userId: actor.id };
    const link = await tx.linkedIdentity.findFirst({ where, include: { entity: true } });
    const { count } = await tx.linkedIdentity.deleteMany({ where });
    const { entity, kind } = found(count > 0 ? link : null, 'linked identity');

    await audit(tx, actor, 'identity.unlinked', {
      personId: actor.id,
      before: { entityID: entity.entityID, identifier: kind },
    });
    await queueMail(tx, {
      to: actor.email,
      subject: 'An identity provider was unlinked from your account',
      body: `An identity at ${entity.name} can no longer sign in to your account. You can still sign in by email.`,
      path: '/account',
    });
  });
}
