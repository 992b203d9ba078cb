import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';

/**
 * Every change to an organisation or its requests takes this lock first, so each sees the one before it. The lock
 * lets foreign keys through: an audit event that names the organisation does not wait for it.
 */
export async function lockOrganisation(tx: Transaction, id: string): Promise<Organisation> {
  await tx.$executeRaw`SELECT FROM "Organisation" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return found(await tx.organisation.findUnique({ where: { id } }), 'organisation');
}
