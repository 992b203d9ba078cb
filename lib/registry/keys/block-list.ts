import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, type Transaction, transaction } from '@/lib/db/client';
import type { BlockedKey } from '@/lib/db/generated/client';
import { found, invalidField } from '@/lib/errors';
import { fingerprint, prose } from '@/lib/input';
import type { OwnedEntity } from '@/lib/registry/entities/lock-entity';
import { tellOwners } from '@/lib/registry/entities/tell-owners';

export const blockKeyInput = z.object({ fingerprint, reason: prose('Say why this key is blocked.') });

/** The entities that have one of these keys, in service or in a registration under review. */
function usersOf(tx: Transaction, fingerprints: string[]): Promise<OwnedEntity[]> {
  return tx.entity.findMany({
    where: { claim: { not: null }, keyFingerprints: { hasSome: fingerprints } },
    include: { organisation: true },
    orderBy: { entityID: 'asc' },
  });
}

/** From now on this key is an error at submission, approval and release (CORE-13). */
export function blockKey(actor: Actor, input: z.infer<typeof blockKeyInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'key.block');
    const { count } = await tx.blockedKey.createMany({ data: input, skipDuplicates: true });
    if (count === 0) throw invalidField('fingerprint', 'This key is already blocked.');
    await audit(tx, actor, 'key.blocked', { after: input });
    for (const entity of await usersOf(tx, [input.fingerprint])) {
      const words = `Reason: ${input.reason}\n\nAsk for a change that replaces the key at once.`;
      await tellOwners(tx, entity, { news: 'has a key that the federation has blocked', words });
    }
  });
}

export const unblockKeyInput = z.object({ fingerprint });

export function unblockKey(actor: Actor, where: z.infer<typeof unblockKeyInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'key.block');
    const { reason } = found(await tx.blockedKey.findUnique({ where }), 'blocked key');
    const { count } = await tx.blockedKey.deleteMany({ where });
    if (count > 0) await audit(tx, actor, 'key.unblocked', { before: { ...where, reason } });
  });
}

export async function listBlockedKeys(actor: Actor): Promise<(BlockedKey & { users: OwnedEntity[] })[]> {
  authorise(actor, 'key.block');
  const keys = await db().blockedKey.findMany({ orderBy: { createdAt: 'desc' } });
  const users = await usersOf(
    db(),
    keys.map((key) => key.fingerprint),
  );
  return keys.map((key) => ({ ...key, users: users.filter((one) => one.keyFingerprints.includes(key.fingerprint)) }));
}
