import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { nameKey } from './details';

/** Ignores case, spacing and punctuation. */
export function findByLegalName(tx: Transaction, legalName: string): Promise<Organisation | null> {
  return tx.organisation.findFirst({ where: { name: { key: nameKey(legalName) } } });
}

/** Whether an entity is registered or under review in this name, or a change of it is under review. */
export async function nameNeedsReview(tx: Transaction, organisationId: string): Promise<boolean> {
  const requests = await tx.request.count({
    where: { entity: { organisationId }, status: { in: ['submitted', 'approved', 'released', 'published'] } },
  });
  return requests > 0 || (await tx.nameChange.count({ where: { organisationId, outcome: 'waiting' } })) > 0;
}

/** The organisation must be locked. A name that is taken fails as a duplicate. */
export async function rename(tx: Transaction, organisationId: string, legalName: string): Promise<void> {
  await tx.organisationName.update({ where: { organisationId }, data: { key: nameKey(legalName) } });
  await tx.organisation.update({ where: { id: organisationId }, data: { legalName } });
}
