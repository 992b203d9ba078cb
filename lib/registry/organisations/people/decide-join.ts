import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { tell } from '@/lib/mail/tell';
import { assertWaiting, lockFor } from '../lock-organisation';
import { addRepresentative } from './add-representative';

export const decideJoinInput = z.object({ joinRequestId: id, verdict: z.enum(['approved', 'rejected']) });

export function decideJoin(actor: Actor, { joinRequestId, verdict }: z.infer<typeof decideJoinInput>): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: joinRequestId };
    const { organisationId, user, askedName } = found(
      await tx.joinRequest.findUnique({ where, include: { user: true } }),
      'request to join',
    );
    const organisation = await lockFor(tx, actor, 'join.decide', organisationId);
    if (user.id === actor.id) throw new Refusal('forbidden', 'You asked to join, so someone else must decide it.');
    assertWaiting(await tx.joinRequest.findUniqueOrThrow({ where }), 'request to join');

    const approved = verdict === 'approved';
    if (approved) await addRepresentative(tx, actor, organisation, user);
    else await tx.joinRequest.update({ where, data: { outcome: 'rejected', closedAt: new Date() } });
    const email = approved
      ? {
          subject: `Your request to join ${askedName} was approved`,
          body: 'You can now register and change entities for the organisation.',
          path: `/organisations/${organisationId}`,
        }
      : {
          subject: `Your request to join ${askedName} was rejected`,
          body: 'If you do act for the organisation, ask a colleague who represents it to invite you, or ask the federation.',
          path: '/organisations',
        };
    await tell(tx, actor, { id: user.id }, email);
    await audit(tx, actor, `join.${verdict}`, { organisationId, personId: user.id });
  });
}
