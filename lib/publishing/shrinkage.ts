import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { blockedKeys } from '@/lib/registry/keys/blocked-keys';
import type { Member, Plan } from './contents';
import { holds } from './feeds';
import { readPrepared } from './prepared-entity';

/** A smaller feed loses a tenth in the ordinary course of things. */
const sizeable = 20;
const idLength = 16;

/** A loss of entities that waits for a curator. */
export interface Hold {
  /** Names exactly the entities that would be dropped. */
  digest: string;
  feeds: { name: string; had: number; dropped: number }[];
  /** The first of their entityIDs. */
  examples: string[];
}

/** Who is in a feed, compactly: the first digits of the ids, by the upstream that they come from. */
export type Roll = Record<string, string>;

export function rollOf(members: Member[]): Roll {
  const roll: Roll = {};
  for (const { id, upstreamId = 'own' } of members) roll[upstreamId] = (roll[upstreamId] ?? '') + id.slice(0, idLength);
  return roll;
}

interface Loss {
  name: string;
  had: number;
  dropped: string[];
}

const shortId = ({ id }: { id: string }): string => id.slice(0, idLength);
const isLarge = ({ had, dropped }: Loss): boolean => dropped.length * 10 > had;

/** What each sizeable feed would lose, but for the entities of an upstream that has expired or was removed. */
async function findLosses(tx: Transaction, plan: Plan, members: Member[], waiting: Hold | null): Promise<Loss[]> {
  const sources = ['own', ...plan.upstreams.map(({ id }) => id)];
  const losses = [];
  for (const { name, entityCount, roll } of await tx.feed.findMany({ orderBy: { name: 'asc' } })) {
    const feed = plan.feeds.find((one) => one.name === name);
    // What is published meanwhile must not make a waiting loss look small.
    const had = waiting?.feeds.find((one) => one.name === name)?.had ?? entityCount;
    if (!feed || had < sizeable || name.endsWith('.json')) continue;
    const staying = new Set(members.filter((one) => holds(feed, one)).map(shortId));
    const ids = sources.flatMap((source) => (roll as Roll)[source]?.match(new RegExp(`.{${idLength}}`, 'g')) ?? []);
    losses.push({ name, had, dropped: ids.filter((id) => !staying.has(id)) });
  }
  return losses;
}

/** These entities as they are in service, without those that must go: suspended, expired, or with a blocked key. */
async function mayStay(tx: Transaction, plan: Plan, ids: string[], now: Date): Promise<Member[]> {
  const rows = await tx.$queryRaw<{ input: string; upstreamId: string | null; notAfter: Date | null }[]>`
    SELECT input, "upstreamId", "notAfter" FROM "SignedEntity"
    WHERE input IS NOT NULL AND left(id, ${idLength}::int) = ANY(${ids}::text[]) AND id <> ALL(${plan.suspended}::text[])
      AND coalesce("notAfter" > ${now}, true)`;
  const origins = new Map(rows.map((row) => [row.input, row]));
  const blocked = new Set(await blockedKeys(tx));
  return (await readPrepared(tx, [...origins.keys()]))
    .filter(({ keyFingerprints }) => !keyFingerprints.some((key) => blocked.has(key)))
    .map((one) => {
      const { upstreamId, notAfter } = origins.get(one.input) ?? {};
      return { ...one, upstreamId: upstreamId ?? undefined, notAfter: notAfter ?? undefined };
    });
}

/** Null unless these members would drop more than a tenth of a sizeable feed. `kept` stay until a curator agrees. */
export async function findShrinkage(
  tx: Transaction,
  plan: Plan,
  members: Member[],
  waiting: Hold | null,
  now: Date,
): Promise<{ hold: Hold; kept: Member[] } | null> {
  const suspected = (await findLosses(tx, plan, members, waiting)).filter(isLarge);
  if (suspected.length === 0) return null;
  const candidates = await mayStay(
    tx,
    plan,
    suspected.flatMap(({ dropped }) => dropped),
    now,
  );
  const counted = new Set(candidates.map(shortId));
  const losses = suspected
    .map((loss) => ({ ...loss, dropped: loss.dropped.filter((id) => counted.has(id)) }))
    .filter(isLarge);
  if (losses.length === 0) return null;
  const dropped = new Set(losses.flatMap((loss) => loss.dropped));
  const kept = candidates.filter((one) => dropped.has(shortId(one)));
  return {
    hold: {
      digest: digestOf(losses.map((loss) => [loss.name, loss.dropped])),
      feeds: losses.map((loss) => ({ ...loss, dropped: loss.dropped.length })),
      examples: kept
        .map(({ entityID }) => entityID)
        .sort()
        .slice(0, 10),
    },
    kept,
  };
}
