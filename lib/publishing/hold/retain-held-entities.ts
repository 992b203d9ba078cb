import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { earliest } from '@/lib/text/dates';
import { entityIdDigest } from '../feeds/definitions';
import { type FeedEntity, inOrder, type Publication } from '../prepare/publication';
import { sourceOf } from '../select/cache-key';
import type { Plan } from '../select/select-entities';

/**
 * Puts the held entities back into the publication, as they were. Every other change is published, so a hold delays no
 * suspension, key switch or daily signing.
 */
export async function retainHeldEntities(
  tx: Transaction,
  publication: Publication,
  kept: FeedEntity[],
): Promise<Publication> {
  const { plan } = publication;
  const ids = new Set(kept.map(({ id }) => id));
  const others = publication.entities.filter(({ id }) => !ids.has(id));
  const unsafe = publication.unsafe.filter(({ id }) => !ids.has(id));
  const unchanged = new Set([...others, ...unsafe].map(({ cacheKey }) => cacheKey));
  const keys = kept.map(({ cacheKey }) => cacheKey);
  const listed = await tx.$queryRaw<Plan['own']>`
    SELECT "entityKey" AS key, digest, "cacheKey" FROM "Listing"
    JOIN unnest(${keys}::text[], ${keys.map((key) => sourceOf(key).contentDigest)}::text[]) AS kept("cacheKey", digest)
      ON "revisionDigest" = digest
    WHERE "untilId" IS NULL`;
  return {
    ...publication,
    entities: inOrder([...others, ...kept]),
    unsafe,
    requests: publication.requests.filter(({ entityID }) => !ids.has(entityIdDigest(entityID))),
    plan: {
      ...plan,
      own: [...plan.own.filter(({ cacheKey }) => unchanged.has(cacheKey)), ...listed],
      upstreams: plan.upstreams.map((upstream) => ({
        ...upstream,
        validUntil: kept
          .filter(({ upstreamId }) => upstreamId === upstream.id)
          .reduce((end, { notAfter }) => earliest(end, notAfter), upstream.validUntil),
      })),
      digest: digestOf([plan.digest, keys.toSorted()]),
    },
  };
}
