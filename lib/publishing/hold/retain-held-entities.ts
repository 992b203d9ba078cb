import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { earliest } from '@/lib/text/dates';
import { sourceOf } from '../select/cache-key';
import { inOrder, type Member, type Plan } from '../prepare/contents';
import { entityIdDigest } from '../prepare/prepared-entity';
import type { Edition } from '../store/replace-feeds';

/**
 * The edition with these entities as they were, while their loss waits for a curator. All else goes out, so that a
 * hold stops no suspension, no new key and no daily signing.
 */
export async function keepMeanwhile(tx: Transaction, edition: Edition, kept: Member[]): Promise<Edition> {
  const { plan } = edition;
  const ids = new Set(kept.map(({ id }) => id));
  const others = edition.members.filter(({ id }) => !ids.has(id));
  const unsafe = edition.unsafe.filter(({ id }) => !ids.has(id));
  const unchanged = new Set([...others, ...unsafe].map(({ cacheKey }) => cacheKey));
  const keys = kept.map(({ cacheKey }) => cacheKey);
  const listed = await tx.$queryRaw<Plan['own']>`
    SELECT "entityKey" AS key, digest, "cacheKey" FROM "Listing"
    JOIN unnest(${keys}::text[], ${keys.map((key) => sourceOf(key).contentDigest)}::text[]) AS kept("cacheKey", digest)
      ON "revisionDigest" = digest
    WHERE "untilId" IS NULL`;
  return {
    ...edition,
    members: inOrder([...others, ...kept]),
    unsafe,
    requests: edition.requests.filter(({ entityID }) => !ids.has(entityIdDigest(entityID))),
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
