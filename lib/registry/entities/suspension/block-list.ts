import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, type Transaction, transaction } from '@/lib/db/client';
import type { BlockedKey, Prisma } from '@/lib/db/generated/client';
import { found, invalidField } from '@/lib/errors';
import { fingerprint, prose } from '@/lib/input';
import { keyId } from '@/lib/metadata/entity/summary';
import { normalFormSummary } from '@/lib/registry/revisions/normal-form-summary';
import type { OwnedEntity } from '../lock-entity';
import { tellOwners } from '../tell-owners';

export const blockKeyInput = z.object({ fingerprint, reason: prose('Say why this key is blocked.') });

/** The entities that have one of these keys, published or in a request under review. */
async function usersOf(tx: Transaction, fingerprints: string[]): Promise<(OwnedEntity & { keys: string[] })[]> {
  const pending = {
    status: { in: ['submitted', 'approved'] },
    revision: { fingerprints: { hasSome: fingerprints } },
  } satisfies Prisma.RequestWhereInput;
  const entities = await tx.entity.findMany({
    where: {
      claim: { not: null },
      OR: [{ keyFingerprints: { hasSome: fingerprints } }, { requests: { some: pending } }],
    },
    include: {
      organisation: true,
      requests: { where: pending, select: { revision: { select: { fingerprints: true } } } },
    },
    orderBy: { entityID: 'asc' },
  });
  return entities.map(({ requests, ...entity }) => ({
    ...entity,
    keys: [...entity.keyFingerprints, ...requests.flatMap(({ revision }) => revision?.fingerprints ?? [])],
  }));
}

/** The key of a certificate that the portal has seen. Any other fingerprint is read as that of a key. */
async function keyOf(tx: Transaction, wanted: string): Promise<string> {
  const revision = await tx.revision.findFirst({ where: { fingerprints: { has: wanted } }, select: { xml: true } });
  const keys = revision ? (await normalFormSummary(revision.xml)).keys : [];
  return keys.find((key) => keyId(key) === wanted)?.keyFingerprint ?? wanted;
}

/** Makes these keys errors at submission, approval and release (CORE-13). Returns how many were newly blocked. */
export async function addBlocks(
  tx: Transaction,
  actor: Actor,
  fingerprints: string[],
  reason: string,
): Promise<number> {
  authorise(actor, 'key.block');
  const added = await tx.blockedKey.createManyAndReturn({
    data: fingerprints.map((one) => ({ fingerprint: one, reason })),
    select: { fingerprint: true, reason: true },
    skipDuplicates: true,
  });
  for (const after of added) await audit(tx, actor, 'key.blocked', { after });
  const keys = added.map((key) => key.fingerprint);
  for (const entity of await usersOf(tx, keys))
    await tellOwners(tx, entity, {
      subject: (name) => `${name} has a key that the federation has blocked`,
      body: `Reason: ${reason}\n\nAsk for a change that replaces the key at once.`,
    });
  return added.length;
}

export function blockKey(actor: Actor, input: z.infer<typeof blockKeyInput>): Promise<void> {
  return transaction(async (tx) => {
    if ((await addBlocks(tx, actor, [await keyOf(tx, input.fingerprint)], input.reason)) === 0)
      throw invalidField('fingerprint', 'This key is already blocked.');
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
  const fingerprints = keys.map((key) => key.fingerprint);
  const users = await usersOf(db(), fingerprints);
  return keys.map((key) => ({ ...key, users: users.filter((one) => one.keys.includes(key.fingerprint)) }));
}

/** The block on this key, or on the key of this certificate. */
export async function traceBlock(actor: Actor, wanted: string): Promise<BlockedKey | null> {
  authorise(actor, 'registry.view');
  return db().blockedKey.findUnique({ where: { fingerprint: await keyOf(db(), wanted) } });
}
