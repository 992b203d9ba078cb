import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { invalidField } from '@/lib/errors';
import { representativesOf, tell } from '@/lib/mail/tell';
import { daysAfter } from '@/lib/text/dates';
import { lockOrganisation } from '../lock-organisation';

const perDay = 5;

/** Asking again while a request is open changes nothing. Returns the request's id. */
export function askToJoin(actor: Actor, organisationId: string, askedName: string): Promise<string> {
  return transaction(async (tx) => {
    const { legalName } = await lockOrganisation(tx, organisationId);
    const userId = actor.id;
    const waiting = await tx.joinRequest.findFirst({ where: { organisationId, userId, outcome: 'waiting' } });
    if (waiting) return waiting.id;
    if ((await tx.joinRequest.count({ where: { userId, createdAt: { gt: daysAfter(new Date(), -1) } } })) >= perDay)
      throw invalidField(
        'legalName',
        `This name is registered, and you have asked to join ${perDay} times in a day. Try again tomorrow.`,
      );

    const { id } = await tx.joinRequest.create({ data: { organisationId, userId, askedName } });
    const represented = (await tx.membership.count({ where: { organisationId } })) > 0;
    const staff: Prisma.UserWhereInput = { roles: { hasSome: ['reviewer', 'admin'] } };
    const request = represented
      ? `${actor.email} asks to become a representative of ${legalName}.`
      : `${actor.email} asks to become a representative of ${legalName}, which has none.`;
    await tell(tx, actor, represented ? representativesOf(organisationId) : staff, {
      subject: `${actor.email} asks to join ${legalName}`,
      body: `${request} Approve the request only if you know that they act for the organisation.`,
      path: `/organisations/${organisationId}`,
    });
    await audit(tx, actor, 'join.requested', { organisationId, personId: userId });
    return id;
  });
}
