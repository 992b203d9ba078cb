import { audit } from '@/lib/audit/audit';
import { asJson } from '@/lib/db/as-json';
import { db, type Transaction } from '@/lib/db/client';
import type { Upstream, UpstreamEntity } from '@/lib/db/generated/client';
import { digestOf } from '@/lib/digest';
import { enqueue } from '@/lib/jobs/enqueue';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { blockedKeys } from '@/lib/registry/evidence/blocked-keys';
import { lockPublishing } from '../feeds/lock';

export interface LeftOut {
  entityID: string;
  reason: string;
}

/** What can change while a copy stays the same. */
interface Circumstances {
  authority: string;
  blocked: string[];
  /** How many of the copy's entities have expired. */
  expired: number;
}

export async function circumstancesOf(tx: Transaction, upstreamId: string, now: Date): Promise<Circumstances> {
  return {
    authority: (await getFederation(tx)).registrationAuthority,
    blocked: await blockedKeys(tx),
    expired: await tx.upstreamEntity.count({ where: { upstreamId, expiresAt: { lte: now } } }),
  };
}

/** Runs under the publishing lock, so that no published form is tidied away meanwhile. Skips a feed that was removed. */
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

function objection(entity: UpstreamEntity, { authority, blocked }: Circumstances, now: Date): string | null {
  // Else an entity that we have removed would come back to us through them.
  if (entity.authorities.includes(authority)) return 'It names this federation as its registration authority.';
  if (entity.expiresAt && entity.expiresAt <= now) return `It expired at ${entity.expiresAt.toISOString()}.`;
  if (entity.keyFingerprints.some((key) => blocked.includes(key)))
    return 'CORE-13: It has a key that the federation has blocked.';
  return entity.fault;
}

/** Settles which entities of the stored copy are published now. Call it within `withUpstream`. */
export async function sift(tx: Transaction, upstream: Upstream, now: Date): Promise<void> {
  const { id, name } = upstream;
  const circumstances = await circumstancesOf(tx, id, now);
  const entities = await tx.$queryRaw<(UpstreamEntity & { stored: boolean })[]>`
    SELECT *, EXISTS (SELECT FROM "PreparedEntity" WHERE input = entity.input) AS stored
    FROM "UpstreamEntity" entity WHERE "upstreamId" = ${id}::uuid ORDER BY position`;
  const taken = new Map<string, string>();
  const leftOut: LeftOut[] = [];
  let lacksForms = false;
  for (const entity of entities) {
    const { entityID, input, stored } = entity;
    const reason =
      objection(entity, circumstances, now) ?? (taken.has(entityID) && 'It repeats the entityID of an earlier entity.');
    if (reason) leftOut.push({ entityID, reason });
    else if (input && stored) taken.set(entityID, input);
    else {
      // The form of an entity that was left out for a while has been tidied away.
      leftOut.push({ entityID, reason: 'It will be taken with the next fetch.' });
      lacksForms = true;
    }
  }
  const inputs = [...taken.values()].sort();
  await tx.upstream.updateMany({
    where: { id },
    data: {
      inputs,
      leftOut: asJson(leftOut),
      siftedFor: digestOf(circumstances),
      ...(lacksForms && { cache: {}, dueAt: now }),
    },
  });
  if (inputs.join() === upstream.inputs.join()) return;
  await enqueue(tx, 'publish', {});
  await audit(tx, null, 'upstream.changed', {
    before: { name, taken: upstream.inputs.length },
    after: { name, taken: inputs.length, leftOut: leftOut.length },
  });
}
