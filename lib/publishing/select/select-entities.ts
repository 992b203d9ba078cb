import type { Transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import { sourceDigest } from '@/lib/generated/source-digest';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { entityIdDigest, type FeedDefinition, feedDefinitions } from '../feeds/definitions';
import { type CacheKey, revisionKeys } from './cache-key';

/** What the next publication will include, by cache key. No metadata is read yet. */
export interface Plan {
  feeds: FeedDefinition[];
  own: { key: string; digest: string; cacheKey: CacheKey }[];
  /** The upstream feeds with a valid copy, oldest first. An earlier version may have stored their keys. */
  upstreams: { id: string; validUntil: Date; storedKeys: string[] }[];
  /** By stored key, for the upstream entities that state a lifetime of their own. */
  expiries: Map<string | null, Date | null>;
  /** The entityID digests of suspended entities, which no upstream feed may supply either. */
  suspended: string[];
  /** Differs from the last publication's digest if, and only if, something has changed. */
  digest: string;
}

export async function selectEntities(tx: Transaction, federation: Federation, now: Date): Promise<Plan> {
  const keyOf = revisionKeys(federation);
  // A removed entity counts as suspended only while a feed still holds it.
  const rows = await tx.$queryRaw<{ key: string; digest: string; suspended: string | null }[]>`
    SELECT key, "releasedDigest" AS digest, CASE WHEN "suspendedAt" IS NOT NULL THEN "entityID" END AS suspended
    FROM "Entity" WHERE "releasedDigest" IS NOT NULL
      OR ("suspendedAt" IS NOT NULL AND EXISTS (SELECT FROM "Listing" WHERE "entityKey" = key AND "untilId" IS NULL))
    ORDER BY key`;
  const copies = await tx.upstream.findMany({
    where: { validUntil: { gt: now } },
    select: { id: true, validUntil: true, inputs: true },
    orderBy: { createdAt: 'asc' },
  });
  const own = rows
    .filter(({ suspended }) => !suspended)
    .map(({ key, digest }) => ({ key, digest, cacheKey: keyOf(digest) }));
  const upstreams = copies.map(({ id, validUntil, inputs }) => ({
    id,
    validUntil: validUntil ?? now,
    storedKeys: inputs,
  }));
  const dated = await tx.upstreamEntity.findMany({
    where: { expiresAt: { gt: now } },
    select: { input: true, expiresAt: true },
    orderBy: [{ expiresAt: 'desc' }, { input: 'asc' }],
  });
  const expiries = new Map(dated.map(({ input, expiresAt }) => [input, expiresAt]));
  const suspended = rows.flatMap((row) => (row.suspended ? entityIdDigest(row.suspended) : []));
  const feeds = await feedDefinitions(tx);
  const digest = digestOf([
    [sourceDigest, federation.baseUrl, federation.registrationAuthority, federation.signingCertificate],
    feeds.map(({ name }) => name),
    await tx.customFeed.findMany({ orderBy: { name: 'asc' } }),
    sha256(own.map(({ cacheKey }) => cacheKey).join()),
    upstreams.map(({ id, validUntil, storedKeys }) => [id, validUntil.toISOString(), sha256(storedKeys.join())]),
    sha256(JSON.stringify(dated)),
    upstreams.length > 0 ? suspended : [],
  ]);
  return { feeds, own, upstreams, expiries, suspended, digest };
}
