import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { nameKey } from './details';

/** Whatever its case, spacing and punctuation. */
export function findByName(tx: Transaction, legalName: string): Promise<Organisation | null> {
  return tx.organisation.findUnique({ where: { nameKey: nameKey(legalName) } });
}
