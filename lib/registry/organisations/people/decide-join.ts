import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { tell } from '@/lib/mail/tell';
import { assertWaiting } from '../assert-waiting';
import { lockFor } from '../lock-for';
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
    await tell(
      tx,
      actor,
      { id: user.id },
      {
        subject: `Your request to join ${askedName} was ${verdict}`,
        body: approved
          ? 'You can now register and change entities for the organisation.'
          : 'If you do act for the organisation, ask a colleague who represents it to invite you, or ask the federation.',
        path: approved ? `/organisations/${organisationId}` : '/organisations',
      },
    );
    await audit(tx, actor, `join.${verdict}`, { organisationId, personId: user.id });
  });
}
