import type { Transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { sourceDigest } from '@/lib/generated/source-digest';
import { earliest } from '@/lib/text/dates';
import type { Federation } from '@/lib/registry/settings/get-federation';
import type { CacheKey } from '../select/cache-key';
import { type FeedDefinition, feedDefinitions } from '../feeds/definitions';
import { currentForms, currentKeys } from './form-cache';
import { revisionKeys } from './prepare-revisions';
import { entityIdDigest, isSafe, type Prepared } from './prepared-entity';

/** What a publication is to hold, by name alone. */
export interface Plan {
  feeds: FeedDefinition[];
  own: { key: string; digest: string; cacheKey: CacheKey }[];
  /** Those whose copy is still valid, the oldest first. `inputs` are the keys that their forms were stored under. */
  upstreams: { id: string; validUntil: Date; inputs: string[] }[];
  /** By stored key, for the upstream entities that state a lifetime of their own. */
  expiries: Map<string | null, Date | null>;
  /** The digests of entityIDs that are ours, although they are in no feed. */
  suspended: string[];
  /** Differs from that of the last publication exactly if something has changed. */
  digest: string;
}

export interface Member extends Prepared {
  upstreamId?: string;
  /** From when an upstream's entity may no longer be used. */
  notAfter?: Date;
}

export interface Contents {
  /** Each entityID once, in the order of their ids. */
  members: Member[];
  /** Entities of our own that no feed may hold. */
  unsafe: Prepared[];
}

export async function planContents(tx: Transaction, federation: Federation, now: Date): Promise<Plan> {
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
  const upstreams = copies.map((copy) => ({ ...copy, validUntil: copy.validUntil ?? now }));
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
    upstreams.map(({ id, validUntil, inputs }) => [id, validUntil.toISOString(), sha256(inputs.join())]),
    sha256(JSON.stringify(dated)),
    upstreams.length > 0 ? suspended : [],
  ]);
  return { feeds, own, upstreams, expiries, suspended, digest };
}

// What this process published last. With it, a release costs one entity and not all.
let remembered = new Map<CacheKey, Prepared>();

/** The entities of a plan. Ours win a clash, also where they are in no feed, and then the first upstream does. */
export async function loadContents(
  federation: Federation,
  { own, upstreams, expiries, suspended }: Plan,
): Promise<Contents> {
  const currentKey = currentKeys(federation);
  const wanted: (Pick<Member, 'cacheKey' | 'upstreamId' | 'notAfter'> & { storedKey?: string })[] = [
    ...own,
    ...upstreams.flatMap(({ id: upstreamId, inputs, validUntil }) =>
      inputs.map((storedKey) => {
        const notAfter = earliest(validUntil, expiries.get(storedKey));
        return { storedKey, cacheKey: currentKey(storedKey), upstreamId, notAfter };
      }),
    ),
  ];
  const known = remembered;
  const unknown = wanted.filter(({ cacheKey }) => !known.has(cacheKey)).map((one) => one.storedKey ?? one.cacheKey);
  for await (const form of currentForms(federation, unknown)) known.set(form.cacheKey, form);

  const members = new Map<string, Member>();
  const unsafe: Prepared[] = [];
  const barred = new Set(suspended);
  remembered = new Map();
  for (const { cacheKey, upstreamId, notAfter } of wanted) {
    const prepared = known.get(cacheKey);
    if (!prepared) throw new Refusal('unavailable', 'A stored entity is missing, so nothing was signed.');
    remembered.set(cacheKey, prepared);
    if (upstreamId) {
      if (isSafe(prepared) && !members.has(prepared.id) && !barred.has(prepared.id))
        members.set(prepared.id, { ...prepared, upstreamId, notAfter });
    } else if (members.has(prepared.id)) {
      throw new Refusal('unavailable', `${prepared.entityID} is registered twice. Nothing was signed.`);
    } else if (isSafe(prepared)) {
      members.set(prepared.id, prepared);
    } else {
      unsafe.push(prepared);
      barred.add(prepared.id);
    }
  }
  return { members: inOrder([...members.values()]), unsafe };
}

export function inOrder(members: Member[]): Member[] {
  return members.sort((a, b) => (a.id < b.id ? -1 : 1));
}
