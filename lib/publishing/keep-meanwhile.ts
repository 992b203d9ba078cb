import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { earliest } from '@/lib/metadata/time';
import { inOrder, type Member, type Plan } from './contents';
import { entityIdDigest } from './prepared-entity';
import type { Edition } from './replace-feeds';

/**
 * The edition with these entities as they were, while their loss waits for a curator. All else goes out, so that a
 * hold stops no suspension, no new key and no daily signing.
 */
export async function keepMeanwhile(tx: Transaction, edition: Edition, kept: Member[]): Promise<Edition> {
  const { plan } = edition;
  const ids = new Set(kept.map(({ id }) => id));
  const others = edition.members.filter(({ id }) => !ids.has(id));
  const inputs = new Set(others.map(({ input }) => input));
  const listed = await tx.$queryRaw<Plan['own']>`
    SELECT "entityKey" AS key, "revisionDigest" AS digest, input
    FROM "Listing" JOIN unnest(${kept.map(({ input }) => input)}::text[]) AS input ON "revisionDigest" = split_part(input, ' ', 1)
    WHERE "untilId" IS NULL`;
  return {
    ...edition,
    members: inOrder([...others, ...kept]),
    requests: edition.requests.filter(({ entityID }) => !ids.has(entityIdDigest(entityID))),
    plan: {
      ...plan,
      own: [...plan.own.filter(({ input }) => inputs.has(input)), ...listed],
      upstreams: plan.upstreams.map((upstream) => ({
        ...upstream,
        validUntil: kept
          .filter(({ upstreamId }) => upstreamId === upstream.id)
          .reduce((end, { notAfter }) => earliest(end, notAfter), upstream.validUntil),
      })),
      digest: digestOf([plan.digest, kept.map(({ input }) => input).sort()]),
    },
  };
}
