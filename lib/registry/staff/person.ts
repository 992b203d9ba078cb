import { z } from 'zod';
import type { Transaction } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';
import { invalidField, Refusal } from '@/lib/errors';
import { email } from '@/lib/input';

export const personInput = z.object({ person: email });
export type PersonInput = z.infer<typeof personInput>;

export async function findPerson(tx: Transaction, address: string): Promise<User> {
  const person = await tx.user.findUnique({ where: { email: address } });
  if (!person) throw invalidField('person', 'Nobody with this address has an account.');
  return person;
}

/** Signs someone out everywhere, and deletes what an intruder could have left: tokens, unused links, linked identities. */
export async function lockOut(
  tx: Transaction,
  { id: userId, email }: { id: string; email: string },
): Promise<{ sessions: number; tokens: number; identities: number }> {
  await tx.signInToken.deleteMany({ where: { email } });
  const where = { userId };
  const subjects = await tx.oidcSubject.deleteMany({ where });
  return {
    sessions: (await tx.session.deleteMany({ where })).count,
    tokens: (await tx.apiToken.deleteMany({ where })).count,
    identities: subjects.count + (await tx.linkedIdentity.deleteMany({ where })).count,
  };
}

/** Two admins who remove each other at once must not both succeed. */
export async function lockRoles(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.roles'))`;
}

export async function assertAnAdminIsLeft(tx: Transaction): Promise<void> {
  if ((await tx.user.count({ where: { roles: { has: 'admin' } } })) === 0)
    throw new Refusal('conflict', 'This is the last admin. Make someone else an admin first.');
}
