import type { Actor } from '@/lib/auth/actor';
import { authorise, type Permission } from '@/lib/auth/permissions';
import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { lockOrganisation } from './lock-organisation';

/** Authorises and locks. The actor may have been removed while they waited for the lock, so it looks again. */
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
