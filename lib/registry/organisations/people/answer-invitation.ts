import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { type Actor, actorShape, toActor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { representativesOf, tell } from '@/lib/mail/tell';
import { assertWaiting } from '../assert-waiting';
import { lockOrganisation } from '../lock-organisation';
import { addRepresentative } from './add-representative';

export const answerInvitationInput = z.object({ invitationId: id, answer: z.enum(['accept', 'decline']) });

/** The link is no secret: only someone signed in with the invited address can answer. Returns the organisation's id. */
export function answerInvitation(
  actor: Actor,
  { invitationId, answer }: z.infer<typeof answerInvitationInput>,
): Promise<string> {
  return transaction(async (tx) => {
    const where = { id: invitationId };
    const { organisationId, userId, inviterId, expires } = found(
      await tx.invitation.findUnique({ where }),
      'invitation',
    );
    if (userId !== actor.id)
      throw new Refusal('forbidden', 'Only someone signed in with the invited address can do this.');
    const organisation = await lockOrganisation(tx, organisationId);
    assertWaiting(await tx.invitation.findUniqueOrThrow({ where }), 'invitation');
    if (expires <= new Date()) throw new Refusal('conflict', 'This invitation has expired. Ask for a new one.');

    const mail = {
      body: `${actor.email} chose to ${answer} your invitation to represent ${organisation.legalName}.`,
      path: `/organisations/${organisationId}`,
    };
    if (answer === 'accept') {
      const inviter = toActor(await tx.user.findUniqueOrThrow({ where: { id: inviterId }, ...actorShape }));
      if (!may(inviter, 'representatives.manage', organisationId))
        throw new Refusal('conflict', 'Whoever invited you can no longer do so. Ask for a new invitation.');
      await addRepresentative(tx, actor, organisation, actor);
      await tell(
        tx,
        actor,
        { id: inviterId, NOT: representativesOf(organisationId) },
        { ...mail, subject: 'Your invitation was accepted' },
      );
    } else {
      await tx.invitation.update({ where, data: { outcome: 'rejected' } });
      await tell(tx, actor, { id: inviterId }, { ...mail, subject: 'Your invitation was declined' });
    }
    await audit(tx, actor, answer === 'accept' ? 'invitation.accepted' : 'invitation.declined', {
      organisationId,
      personId: userId,
    });
    return organisationId;
  });
}
