import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { nameKey } from './details';

export function insertOrganisation(
  tx: Transaction,
  details: Pick<Organisation, 'legalName' | 'website'>,
): Promise<Organisation> {
  return tx.organisation.create({ data: { ...details, name: { create: { key: nameKey(details.legalName) } } } });
}
