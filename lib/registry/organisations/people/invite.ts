import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { email, id } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { daysAfter } from '@/lib/text/dates';
import { lockFor } from '../lock-organisation';

export const inviteInput = z.object({ organisationId: id, email });

const invitationDays = 14;
const perDay = { address: 3, inviter: 100 };

/** Replaces an earlier invitation to the same address. Returns the new one's id. */
export function invite(actor: Actor, { organisationId, email }: z.infer<typeof inviteInput>): Promise<string> {
  return transaction(async (tx) => {
    const { legalName } = await lockFor(tx, actor, 'representatives.manage', organisationId);
    await tx.user.createMany({ data: { email }, skipDuplicates: true });
    const { id: userId } = await tx.user.findUniqueOrThrow({ where: { email } });
    if ((await tx.membership.count({ where: { organisationId, userId } })) > 0)
      throw invalidField('email', `${email} already represents this organisation.`);

    const today = { inviterId: actor.id, createdAt: { gt: daysAfter(new Date(), -1) } };
    if ((await tx.invitation.count({ where: { ...today, userId } })) >= perDay.address)
      throw invalidField('email', `You have invited ${email} ${perDay.address} times in a day. Try again tomorrow.`);
    if ((await tx.invitation.count({ where: today })) >= perDay.inviter)
      throw invalidField('email', `You have sent ${perDay.inviter} invitations in a day. Try again tomorrow.`);

    await tx.invitation.updateMany({
      where: { organisationId, userId, outcome: 'waiting' },
      data: { outcome: 'withdrawn' },
    });
    const { id } = await tx.invitation.create({
      data: { organisationId, userId, inviterId: actor.id, expires: daysAfter(new Date(), invitationDays) },
    });
    await queueMail(tx, {
      to: email,
      subject: `You are invited to represent ${legalName}`,
      body: `${actor.email} invites you to register and change entities for ${legalName}.\n\nTo accept, open this link within ${invitationDays} days and sign in as ${email}. If you did not expect it, ignore this email.`,
      path: `/invitations/${id}`,
    });
    await audit(tx, actor, 'invitation.sent', { organisationId, personId: userId });
    return id;
  });
}
