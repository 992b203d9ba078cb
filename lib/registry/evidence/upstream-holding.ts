import type { Transaction } from '@/lib/db/client';
import { getFederation } from '@/lib/registry/settings/get-federation';

/** The name of an upstream feed that has this entityID now. What we exported ourselves does not count. */
export async function upstreamHolding(tx: Transaction, entityID: string): Promise<string | undefined> {
  const now = new Date();
  const holders = await tx.upstreamEntity.findMany({
    where: { entityID, upstream: { validUntil: { gt: now } }, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
    select: { authorities: true, upstream: { select: { name: true } } },
    orderBy: { upstreamId: 'asc' },
  });
  if (holders.length === 0) return undefined;
  const { registrationAuthority } = await getFederation(tx);
  return holders.find(({ authorities }) => !authorities.includes(registrationAuthority))?.upstream.name;
}
