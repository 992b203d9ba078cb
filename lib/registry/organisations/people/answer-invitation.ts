import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { type Actor, actorShape, toActor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { representativesOf, tell } from '@/lib/mail/tell';
import { assertWaiting, lockOrganisation } from '../lock-organisation';
import { addRepresentative } from './add-representative';

export const answerInvitationInput = z.object({ invitationId: id, answer: z.enum(['accept', 'decline']) });

/** The link is no secret: only someone signed in with the invited address can answer. Returns the organisation's id. */
export function answerInvitation(
  actor: Actor,
  { invitationId, answer }: z.infer<typeof answerInvitationInput>,
): Promise<string> {
  return transaction(async (tx) => {
    const where = { id: invitationId };
    const invitation = found(await tx.invitation.findUnique({ where }), 'invitation');
    const { organisationId, userId, inviterId, expires } = invitation;
    if (userId !== actor.id)
      throw new Refusal('forbidden', 'Only someone signed in with the invited address can do this.');
    const organisation = await lockOrganisation(tx, organisationId);
    assertWaiting(await tx.invitation.findUniqueOrThrow({ where }), 'invitation');
    if (expires <= new Date()) throw new Refusal('conflict', 'This invitation has expired. Ask for a new one.');

    const path = `/organisations/${organisationId}`;
    if (answer === 'accept') {
      const inviter = toActor(await tx.user.findUniqueOrThrow({ where: { id: inviterId }, ...actorShape }));
      if (!may(inviter, 'representatives.manage', organisationId))
        throw new Refusal('conflict', 'The person who invited you can no longer invite. Ask for a new invitation.');
      await addRepresentative(tx, actor, organisation, actor);
      const body = `${actor.email} accepted your invitation to represent ${organisation.legalName}.`;
      const email = { subject: 'Your invitation was accepted', body, path };
      await tell(tx, actor, { id: inviterId, NOT: representativesOf(organisationId) }, email);
    } else {
      await tx.invitation.update({ where, data: { outcome: 'rejected' } });
      const body = `${actor.email} declined your invitation to represent ${organisation.legalName}.`;
      await tell(tx, actor, { id: inviterId }, { subject: 'Your invitation was declined', body, path });
    }
    const action = answer === 'accept' ? 'invitation.accepted' : 'invitation.declined';
    await audit(tx, actor, action, { organisationId, personId: userId });
    return organisationId;
  });
}
