import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { asJson } from '@/lib/db/as-json';
import { db, type Transaction } from '@/lib/db/client';
import type { Upstream, UpstreamEntity } from '@/lib/db/generated/client';
import { digestOf } from '@/lib/digest';
import { enqueue } from '@/lib/jobs/enqueue';
import { blockedKeys } from '@/lib/registry/evidence/evidence-context';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { lockPublishing } from '../feeds/lock';

export const leftOutSchema = z.array(z.object({ entityID: z.string(), reason: z.string() }));
export type LeftOut = z.infer<typeof leftOutSchema>[number];

/** What can change while a copy stays the same. */
interface FilterConditions {
  authority: string;
  blocked: string[];
  /** How many of the copy's entities have expired. */
  expired: number;
}

export async function filterConditions(tx: Transaction, upstreamId: string, now: Date): Promise<FilterConditions> {
  return {
    authority: (await getFederation(tx)).registrationAuthority,
    blocked: await blockedKeys(tx),
    expired: await tx.upstreamEntity.count({ where: { upstreamId, expiresAt: { lte: now } } }),
  };
}

/** Runs under the publishing lock, so that no published form is deleted meanwhile. Skips a feed that was removed. */
export function withUpstream(id: string, work: (tx: Transaction, upstream: Upstream) => Promise<void>): Promise<void> {
  return db().$transaction(
    async (tx) => {
      await lockPublishing(tx);
      await tx.$executeRaw`SELECT FROM "Upstream" WHERE id = ${id}::uuid FOR UPDATE`;
      const upstream = await tx.upstream.findUnique({ where: { id } });
      if (upstream) await work(tx, upstream);
    },
    { timeout: 3_600_000 },
  );
}

function whyLeftOut(entity: UpstreamEntity, { authority, blocked }: FilterConditions, now: Date): string | null {
  // Otherwise an entity that we have removed would come back through the upstream feed.
  if (entity.authorities.includes(authority)) return 'The entity names this federation as its registration authority.';
  if (entity.expiresAt && entity.expiresAt <= now) return `The entity expired at ${entity.expiresAt.toISOString()}.`;
  if (entity.keyFingerprints.some((key) => blocked.includes(key)))
    return 'CORE-13: The entity has a key that the federation has blocked.';
  return entity.fault;
}

/** Decides which entities of the stored copy are published now. Call it within `withUpstream`. */
export async function filterUpstream(tx: Transaction, upstream: Upstream, now: Date): Promise<void> {
  const { id, name } = upstream;
  const conditions = await filterConditions(tx, id, now);
  const entities = await tx.$queryRaw<(UpstreamEntity & { stored: boolean })[]>`
    SELECT *, EXISTS (SELECT FROM "PreparedEntity" WHERE input = entity.input) AS stored
    FROM "UpstreamEntity" entity WHERE "upstreamId" = ${id}::uuid ORDER BY position`;
  const taken = new Map<string, string>();
  const leftOut: LeftOut[] = [];
  let lacksForms = false;
  for (const entity of entities) {
    const { entityID, input: cacheKey, stored } = entity;
    const reason =
      whyLeftOut(entity, conditions, now) ??
      (taken.has(entityID) && 'The entity repeats the entityID of an earlier entity.');
    if (reason) leftOut.push({ entityID, reason });
    else if (cacheKey && stored) taken.set(entityID, cacheKey);
    else {
      // The form of an entity that was left out for a while has been deleted.
      leftOut.push({ entityID, reason: 'The entity will be imported with the next fetch.' });
      lacksForms = true;
    }
  }
  const cacheKeys = [...taken.values()].sort();
  await tx.upstream.updateMany({
    where: { id },
    data: {
      inputs: cacheKeys,
      leftOut: asJson(leftOut),
      siftedFor: digestOf(conditions),
      ...(lacksForms && { cache: {}, dueAt: now }),
    },
  });
  if (cacheKeys.join() === upstream.inputs.join()) return;
  await enqueue(tx, 'publish', {});
  await audit(tx, null, 'upstream.changed', {
    before: { name, taken: upstream.inputs.length },
    after: { name, taken: cacheKeys.length, leftOut: leftOut.length },
  });
}
