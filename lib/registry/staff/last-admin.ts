import type { Transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';

/** Two admins who remove each other at once must not both succeed. */
export async function lockRoles(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.roles'))`;
}

export async function assertAnAdminIsLeft(tx: Transaction): Promise<void> {
  if ((await tx.user.count({ where: { roles: { has: 'admin' } } })) === 0)
    throw new Refusal('conflict', 'This is the last admin. Make someone else an admin first.');
}
