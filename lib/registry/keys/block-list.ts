import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import type { BlockedKey } from '@/lib/db/generated/client';
import { found, invalidField } from '@/lib/errors';
import { digest, prose } from '@/lib/input';

const fingerprint = z
  .string()
  .transform((value) => value.replace(/[\s:]/g, '').toLowerCase())
  .refine(
    (value) => digest.safeParse(value).success,
    'Enter the SHA-256 fingerprint of the public key: 64 hexadecimal digits.',
  );

export const blockKeyInput = z.object({ fingerprint, reason: prose('Say why this key is blocked.') });

/** From now on this key is an error at submission, approval and release (CORE-13). */
export function blockKey(actor: Actor, input: z.infer<typeof blockKeyInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'key.block');
    const { count } = await tx.blockedKey.createMany({ data: input, skipDuplicates: true });
    if (count === 0) throw invalidField('fingerprint', 'This key is already blocked.');
    await audit(tx, actor, 'key.blocked', { after: input });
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

export async function listBlockedKeys(actor: Actor): Promise<BlockedKey[]> {
  authorise(actor, 'key.block');
  return db().blockedKey.findMany({ orderBy: { createdAt: 'desc' } });
}
