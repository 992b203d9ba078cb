import type { Actor } from '@/lib/auth/actor';
import { authorise, type Permission } from '@/lib/auth/permissions';
import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import type { Outcome } from '@/lib/db/generated/enums';
import { found, Refusal } from '@/lib/errors';

/**
 * Every change to an organisation or its requests takes this lock first, so each sees the one before it. The lock
 * lets foreign keys through: an audit event that names the organisation does not wait for it.
 */
export async function lockOrganisation(tx: Transaction, id: string): Promise<Organisation> {
  await tx.$executeRaw`SELECT FROM "Organisation" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return found(await tx.organisation.findUnique({ where: { id } }), 'organisation');
}

/** Authorises and locks. It checks again afterwards, since the actor may have been removed while waiting for the lock. */
export async function lockFor(
  tx: Transaction,
  actor: Actor,
  permission: Permission,
  organisationId: string,
): Promise<Organisation> {
  authorise(actor, permission, organisationId);
  const organisation = await lockOrganisation(tx, organisationId);
  if ((await tx.membership.count({ where: { organisationId, userId: actor.id } })) === 0)
    authorise({ ...actor, organisationIds: [] }, permission, organisationId);
  return organisation;
}

export function assertWaiting({ outcome }: { outcome: Outcome }, what: string): void {
  if (outcome !== 'waiting') throw new Refusal('conflict', `This ${what} has already been ${outcome}.`);
}
