import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { representativesOf, tell } from '@/lib/mail/tell';
import { lockFor } from '../lock-organisation';

export const removeRepresentativeInput = z.object({ organisationId: id, userId: id });

/** Removes someone, or oneself. Only an admin can leave an organisation without a representative. */
export function removeRepresentative(
  actor: Actor,
  { organisationId, userId }: z.infer<typeof removeRepresentativeInput>,
): Promise<void> {
  return transaction(async (tx) => {
    const { legalName } = await lockFor(tx, actor, 'representatives.manage', organisationId);
    const people = await tx.user.findMany({ where: representativesOf(organisationId) });
    const person = people.find((one) => one.id === userId);
    const { email } = found(person, 'representative');
    if (people.length === 1 && !may(actor, 'federation.manage'))
      throw new Refusal(
        'conflict',
        'You are the last representative. Invite someone else, and leave once they have accepted.',
      );

    await tx.membership.deleteMany({ where: { organisationId, userId } });
    // An invitation to another address of their own would let them back in.
    const revoked = await tx.invitation.updateManyAndReturn({
      where: { organisationId, inviterId: userId, outcome: 'waiting' },
      data: { outcome: 'withdrawn' },
    });
    const subject = `You no longer represent ${legalName}`;
    const body = `${actor.email} removed you as a representative of ${legalName}.`;
    await tell(tx, actor, { id: userId }, { subject, body, path: '/organisations' });
    await tell(tx, actor, representativesOf(organisationId), {
      subject: `${email} no longer represents ${legalName}`,
      body: userId === actor.id ? `${email} has left.` : `${actor.email} removed ${email}.`,
      path: `/organisations/${organisationId}`,
    });
    await audit(tx, actor, 'representative.removed', { organisationId, personId: userId });
    for (const invitation of revoked)
      await audit(tx, actor, 'invitation.revoked', { organisationId, personId: invitation.userId });
  });
}
