import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Upstream } from '@/lib/db/generated/client';
import { parseStored } from '@/lib/registry/parse-stored';
import { fingerprintsOf } from '@/lib/registry/sources/certificates';
import { type LeftOut, leftOutSchema } from './filter-upstream';

export interface UpstreamReport extends Omit<Upstream, 'inputs' | 'leftOut'> {
  fingerprints: string[];
  /** Whether it has a copy that is still valid. */
  current: boolean;
  /** How many entities of the copy are published, for as long as it is valid. */
  taken: number;
  leftOut: LeftOut[];
  clashes: LeftOut[];
}

/** Oldest first. Where two feeds have one entityID, the older feed wins. */
export async function listUpstreams(actor: Actor, now = new Date()): Promise<UpstreamReport[]> {
  authorise(actor, 'federation.manage');
  const own = await db().entity.findMany({ where: { releasedDigest: { not: null } }, select: { entityID: true } });
  const winners = new Map(
    own.map(({ entityID }) => [entityID, 'The entityID is registered in this federation, and ours wins.']),
  );
  const reports = [];
  for (const { inputs, leftOut, ...upstream } of await db().upstream.findMany({ orderBy: { createdAt: 'asc' } })) {
    const entities = await db().$queryRaw<{ entityID: string }[]>`
      SELECT DISTINCT "entityID" FROM "UpstreamEntity" JOIN unnest(${inputs}::text[]) AS input USING (input) ORDER BY 1`;
    const current = upstream.validUntil !== null && upstream.validUntil > now;
    const clashes = [];
    for (const { entityID } of entities) {
      const reason = winners.get(entityID);
      if (reason) clashes.push({ entityID, reason });
      else if (current) winners.set(entityID, `The entityID is in ${upstream.name}, which was added first.`);
    }
    const [fingerprints, taken] = [fingerprintsOf(upstream.anchors), entities.length - clashes.length];
    reports.push({ ...upstream, fingerprints, current, taken, leftOut: parseStored(leftOutSchema, leftOut), clashes });
  }
  return reports;
}
