import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { representativesOf, tell } from '@/lib/mail/tell';
import type { Person } from '../details';

/** Adds a representative, closes their invitations and requests to join, and emails the other representatives. */
export async function addRepresentative(
  tx: Transaction,
  actor: Actor,
  { id: organisationId, legalName }: Organisation,
  person: Person,
): Promise<void> {
  await tell(tx, actor, representativesOf(organisationId), {
    subject: `${person.email} now represents ${legalName}`,
    body: `${person.email} can now register and change entities for ${legalName}. If that is wrong, remove them here.`,
    path: `/organisations/${organisationId}`,
  });
  const membership = { organisationId, userId: person.id };
  const where = { ...membership, outcome: 'waiting' } as const;
  await tx.membership.createMany({ data: membership, skipDuplicates: true });
  await tx.invitation.updateMany({ where, data: { outcome: 'accepted' } });
  await tx.joinRequest.updateMany({ where, data: { outcome: 'accepted', closedAt: new Date() } });
}
