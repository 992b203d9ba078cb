import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import type { Member, Plan } from './contents';
import { holds } from './feeds';

/** A smaller feed loses a tenth in the ordinary course of things. */
const sizeable = 20;
const idLength = 16;

/** A publication that waits for a curator. */
export interface Hold {
  /** Names exactly the entities that would be dropped. */
  digest: string;
  feeds: { name: string; had: number; dropped: number }[];
}

/** Who is in a feed, compactly: the first digits of the ids, by the upstream that they come from. */
export type Roll = Record<string, string>;

export function rollOf(members: Member[]): Roll {
  const roll: Roll = {};
  for (const { id, upstreamId = 'own' } of members) roll[upstreamId] = (roll[upstreamId] ?? '') + id.slice(0, idLength);
  return roll;
}

/** Null unless these members would drop more than a tenth of a sizeable feed. An expired upstream must go, and does not count. */
export async function findShrinkage(tx: Transaction, plan: Plan, members: Member[]): Promise<Hold | null> {
  const sources = ['own', ...plan.upstreams.map(({ id }) => id)];
  const losses = [];
  for (const { name, entityCount, roll } of await tx.feed.findMany({ orderBy: { name: 'asc' } })) {
    const feed = plan.feeds.find((one) => one.name === name);
    if (!feed || entityCount < sizeable || name.endsWith('.json')) continue;
    const staying = new Set(members.filter((one) => holds(feed, one)).map(({ id }) => id.slice(0, idLength)));
    const ids = sources.flatMap((source) => (roll as Roll)[source]?.match(/.{16}/g) ?? []);
    const dropped = ids.filter((id) => !staying.has(id));
    if (dropped.length * 10 > entityCount) losses.push({ name, had: entityCount, dropped });
  }
  if (losses.length === 0) return null;
  return { digest: digestOf(losses), feeds: losses.map((loss) => ({ ...loss, dropped: loss.dropped.length })) };
}
