import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { blockedKeys } from '@/lib/registry/evidence/blocked-keys';
import type { Member, Plan } from '../prepare/contents';
import { type FeedDefinition, holds } from '../feeds/definitions';
import { currentForms } from '../prepare/form-cache';
import { isSafe } from '../prepare/prepared-entity';
import type { Edition } from '../store/replace-feeds';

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

/** Tells whether a feed holds an entity of our own now, by the entity's id. */
export async function publishedIn(tx: Transaction, name: string): Promise<(id: string) => boolean> {
  const feed = await tx.feed.findUnique({ where: { name }, select: { roll: true } });
  const ids = new Set(idsIn(feed?.roll as Roll | undefined, 'own'));
  return (id) => ids.has(shortId({ id }));
}

interface Loss {
  feed: FeedDefinition;
  had: number;
  dropped: string[];
}

const shortId = ({ id }: { id: string }): string => id.slice(0, idLength);
const idsIn = (roll: Roll | undefined, source: string): string[] =>
  roll?.[source]?.match(new RegExp(`.{${idLength}}`, 'g')) ?? [];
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
    const ids = sources.flatMap((source) => idsIn(roll as Roll, source));
    losses.push({ feed, had, dropped: ids.filter((id) => !staying.has(id)) });
  }
  return losses;
}

/** These entities as they are published, without those that must go: suspended, expired, unsafe or with a blocked key. */
async function mayStay(tx: Transaction, { federation, plan, now }: Edition, ids: string[]): Promise<Member[]> {
  const rows = await tx.$queryRaw<{ id: string; input: string; upstreamId: string | null; notAfter: Date | null }[]>`
    SELECT id, input, "upstreamId", "notAfter" FROM "SignedEntity"
    WHERE input IS NOT NULL AND left(id, ${idLength}::int) = ANY(${ids}::text[]) AND id <> ALL(${plan.suspended}::text[])
      AND coalesce("notAfter" > ${now}, true)`;
  const origins = new Map(rows.map((row) => [row.id, row]));
  const blocked = new Set(await blockedKeys(tx));
  const staying = [];
  for await (const form of currentForms(
    federation,
    rows.map(({ input }) => input),
  )) {
    const { upstreamId, notAfter } = origins.get(form.id) ?? {};
    if (isSafe(form) && !form.keyFingerprints.some((key) => blocked.has(key)))
      staying.push({ ...form, upstreamId: upstreamId ?? undefined, notAfter: notAfter ?? undefined });
  }
  return staying;
}

/** Null unless the edition would drop more than a tenth of a sizeable feed. `kept` stay until a curator agrees. */
export async function findShrinkage(tx: Transaction, edition: Edition): Promise<{ hold: Hold; kept: Member[] } | null> {
  const { federation, plan, members } = edition;
  const suspected = (await findLosses(tx, plan, members, federation.hold as Hold | null)).filter(isLarge);
  if (suspected.length === 0) return null;
  const candidates = await mayStay(
    tx,
    edition,
    suspected.flatMap(({ dropped }) => dropped),
  );
  const losses = suspected
    .map((loss) => {
      // Keeping an entity does not keep it in a feed whose conditions it no longer meets.
      const counted = new Set(candidates.filter((one) => holds(loss.feed, one)).map(shortId));
      return { ...loss, dropped: loss.dropped.filter((id) => counted.has(id)) };
    })
    .filter(isLarge);
  if (losses.length === 0) return null;
  const dropped = new Set(losses.flatMap((loss) => loss.dropped));
  const kept = candidates.filter((one) => dropped.has(shortId(one)));
  return {
    hold: {
      digest: digestOf(losses.map((loss) => [loss.feed.name, loss.dropped])),
      feeds: losses.map((loss) => ({ name: loss.feed.name, had: loss.had, dropped: loss.dropped.length })),
      examples: kept
        .map(({ entityID }) => entityID)
        .sort()
        .slice(0, 10),
    },
    kept,
  };
}
