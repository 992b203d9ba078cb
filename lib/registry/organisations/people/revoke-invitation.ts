import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { assertWaiting, lockFor } from '../lock-organisation';

export const revokeInvitationInput = z.object({ invitationId: id });

export function revokeInvitation(actor: Actor, { invitationId }: z.infer<typeof revokeInvitationInput>): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: invitationId };
    const { organisationId, userId } = found(await tx.invitation.findUnique({ where }), 'invitation');
    await lockFor(tx, actor, 'representatives.manage', organisationId);
    assertWaiting(await tx.invitation.findUniqueOrThrow({ where }), 'invitation');

    await tx.invitation.update({ where, data: { outcome: 'withdrawn' } });
    await audit(tx, actor, 'invitation.revoked', { organisationId, personId: userId });
  });
}
