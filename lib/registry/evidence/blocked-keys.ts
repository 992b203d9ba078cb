import type { Transaction } from '@/lib/db/client';

/** The fingerprints of all blocked keys, in order. */
export async function blockedKeys(tx: Transaction): Promise<string[]> {
  const keys = await tx.blockedKey.findMany({ select: { fingerprint: true }, orderBy: { fingerprint: 'asc' } });
  return keys.map(({ fingerprint }) => fingerprint);
}
