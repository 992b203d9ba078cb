import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { assertWaiting, lockOrganisation } from '../lock-organisation';

export const withdrawJoinInput = z.object({ joinRequestId: id });

export function withdrawJoin(actor: Actor, { joinRequestId }: z.infer<typeof withdrawJoinInput>): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: joinRequestId };
    const { organisationId, userId } = found(await tx.joinRequest.findUnique({ where }), 'request to join');
    if (userId !== actor.id) throw new Refusal('forbidden', 'Only the person who asked to join can do this.');
    await lockOrganisation(tx, organisationId);
    assertWaiting(await tx.joinRequest.findUniqueOrThrow({ where }), 'request to join');

    await tx.joinRequest.update({ where, data: { outcome: 'withdrawn', closedAt: new Date() } });
    await audit(tx, actor, 'join.withdrawn', { organisationId, personId: userId });
  });
}
