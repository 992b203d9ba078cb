import { db, type Transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { earliest } from '@/lib/metadata/time';
import type { Federation } from '@/lib/registry/federation/get-federation';
import { type FeedDefinition, feedDefinitions } from './feeds';
import { prepareRevisions, revisionInputs } from './prepare-revisions';
import { entitiesAtOnce, entityIdDigest, type Prepared, readPrepared, storePrepared } from './prepared-entity';

/** What a publication is to hold, by name alone. */
export interface Plan {
  feeds: FeedDefinition[];
  own: { key: string; digest: string; input: string }[];
  /** Those whose copy is still valid, the oldest first. */
  upstreams: { id: string; validUntil: Date; inputs: string[] }[];
  /** By input, for the upstream entities that state a lifetime of their own. */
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

export async function planContents(tx: Transaction, federation: Federation, now: Date): Promise<Plan> {
  const inputOf = revisionInputs(federation);
  const rows = await tx.$queryRaw<{ key: string; digest: string; suspended: string | null }[]>`
    SELECT key, "releasedDigest" AS digest, CASE WHEN "suspendedAt" IS NOT NULL THEN "entityID" END AS suspended
    FROM "Entity" WHERE "releasedDigest" IS NOT NULL ORDER BY key`;
  const copies = await tx.upstream.findMany({
    where: { validUntil: { gt: now } },
    select: { id: true, validUntil: true, inputs: true },
    orderBy: { createdAt: 'asc' },
  });
  const own = rows
    .filter(({ suspended }) => !suspended)
    .map(({ key, digest }) => ({ key, digest, input: inputOf(digest) }));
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
    [federation.baseUrl, federation.registrationAuthority, federation.signingCertificate],
    feeds.map(({ name }) => name),
    await tx.customFeed.findMany({ orderBy: { name: 'asc' } }),
    sha256(own.map(({ input }) => input).join()),
    upstreams.map(({ id, validUntil, inputs }) => [id, validUntil.toISOString(), sha256(inputs.join())]),
    sha256(JSON.stringify(dated)),
    upstreams.length > 0 ? suspended : [],
  ]);
  return { feeds, own, upstreams, expiries, suspended, digest };
}

// What this process published last. With it, a release costs one entity and not all.
let remembered = new Map<string, Prepared>();

async function fetchOrMake(
  federation: Federation,
  inputs: string[],
  revisions: Map<string, string>,
): Promise<Prepared[]> {
  const stored = await readPrepared(db(), inputs);
  const missing = inputs.filter((input) => !stored.some((one) => one.input === input));
  const made = await prepareRevisions(
    db(),
    federation,
    missing.flatMap((input) => revisions.get(input) ?? []),
  );
  // Outside the publication's transaction, so that the work is not lost with it.
  await storePrepared(db(), made);
  return [...stored, ...made];
}

/** The entities of a plan, each entityID once, in the order of their ids. Ours win a clash, and then the first upstream. */
export async function loadContents(
  federation: Federation,
  { own, upstreams, expiries, suspended }: Plan,
): Promise<Member[]> {
  const wanted: Pick<Member, 'input' | 'upstreamId' | 'notAfter'>[] = [
    ...own,
    ...upstreams.flatMap(({ id, inputs, validUntil }) =>
      inputs.map((input) => ({ input, upstreamId: id, notAfter: earliest(validUntil, expiries.get(input)) })),
    ),
  ];
  const revisions = new Map(own.map(({ input, digest }) => [input, digest]));
  const known = remembered;
  const unknown = wanted.map(({ input }) => input).filter((input) => !known.has(input));
  for (let start = 0; start < unknown.length; start += entitiesAtOnce)
    for (const one of await fetchOrMake(federation, unknown.slice(start, start + entitiesAtOnce), revisions))
      known.set(one.input, one);

  const members = new Map<string, Member>();
  const barred = new Set(suspended);
  remembered = new Map();
  for (const { input, upstreamId, notAfter } of wanted) {
    const prepared = known.get(input);
    if (!prepared) throw new Refusal('unavailable', 'A stored entity is missing, so nothing was signed.');
    remembered.set(input, prepared);
    if (!members.has(prepared.id) && !barred.has(prepared.id))
      members.set(prepared.id, { ...prepared, upstreamId, notAfter });
    else if (!upstreamId)
      throw new Refusal('unavailable', `${prepared.entityID} is registered twice. Nothing was signed.`);
  }
  return inOrder([...members.values()]);
}

export function inOrder(members: Member[]): Member[] {
  return members.sort((a, b) => (a.id < b.id ? -1 : 1));
}
