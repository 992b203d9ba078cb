import { z } from 'zod';
import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { blockedKeys } from '@/lib/registry/evidence/evidence-context';
import { parseStored } from '@/lib/registry/parse-stored';
import { type FeedDefinition, holds } from '../feeds/definitions';
import { currentForms } from '../prepare/form-cache';
import { isSafe } from '../prepare/prepared-entity';
import type { FeedEntity, Publication } from '../prepare/publication';
import type { Plan } from '../select/select-entities';
import { type Hold, holdOf } from './hold';

/** Only feeds of this size are held. It is normal for a smaller feed to lose a tenth of its entities. */
const minFeedSize = 20;
const idLength = 16;

/** A feed's entities, in its column `roll`: for each upstream feed, and for `own`, their shortened ids end to end. */
const entityIdsSchema = z.record(z.string(), z.string());
type EntityIds = z.infer<typeof entityIdsSchema>;

export function entityIdsOf(entities: FeedEntity[]): EntityIds {
  const ids: EntityIds = {};
  for (const { id, upstreamId = 'own' } of entities) ids[upstreamId] = (ids[upstreamId] ?? '') + shortId({ id });
  return ids;
}

/** Tells whether a feed holds an entity of our own now, by the entity's id. */
export async function publishedIn(tx: Transaction, name: string): Promise<(id: string) => boolean> {
  const feed = await tx.feed.findUnique({ where: { name }, select: { roll: true } });
  const ids = new Set(idsIn(feed?.roll ?? {}, 'own'));
  return (id) => ids.has(shortId({ id }));
}

interface Loss {
  feed: FeedDefinition;
  had: number;
  dropped: string[];
}

const shortId = ({ id }: { id: string }): string => id.slice(0, idLength);
const idsIn = (stored: unknown, source: string): string[] =>
  parseStored(entityIdsSchema, stored)[source]?.match(new RegExp(`.{${idLength}}`, 'g')) ?? [];
const isLarge = ({ had, dropped }: Loss): boolean => dropped.length * 10 > had;

/** What each large enough feed would lose. Entities of an expired or removed upstream feed do not count. */
async function findLosses(tx: Transaction, plan: Plan, entities: FeedEntity[], waiting: Hold | null): Promise<Loss[]> {
  const sources = ['own', ...plan.upstreams.map(({ id }) => id)];
  const losses = [];
  for (const { name, entityCount, roll } of await tx.feed.findMany({ orderBy: { name: 'asc' } })) {
    const feed = plan.feeds.find((one) => one.name === name);
    // Entities that are added during a hold must not make the held loss look small.
    const had = waiting?.feeds.find((one) => one.name === name)?.had ?? entityCount;
    if (!feed || had < minFeedSize || name.endsWith('.json')) continue;
    const staying = new Set(entities.filter((one) => holds(feed, one)).map(shortId));
    const ids = sources.flatMap((source) => idsIn(roll, source));
    losses.push({ feed, had, dropped: ids.filter((id) => !staying.has(id)) });
  }
  return losses;
}

/** These entities as they are published now, except those that are suspended, expired, unsafe or have a blocked key. */
async function mayStay(tx: Transaction, { federation, plan, now }: Publication, ids: string[]): Promise<FeedEntity[]> {
  const rows = await tx.$queryRaw<
    { id: string; storedKey: string; upstreamId: string | null; notAfter: Date | null }[]
  >`
    SELECT id, input AS "storedKey", "upstreamId", "notAfter" FROM "SignedEntity"
    WHERE input IS NOT NULL AND left(id, ${idLength}::int) = ANY(${ids}::text[]) AND id <> ALL(${plan.suspended}::text[])
      AND coalesce("notAfter" > ${now}, true)`;
  const origins = new Map(rows.map((row) => [row.id, row]));
  const blocked = new Set(await blockedKeys(tx));
  const staying = [];
  const storedKeys = rows.map(({ storedKey }) => storedKey);
  for await (const form of currentForms(federation, storedKeys)) {
    const { upstreamId, notAfter } = origins.get(form.id) ?? {};
    if (isSafe(form) && !form.keyFingerprints.some((key) => blocked.has(key)))
      staying.push({ ...form, upstreamId: upstreamId ?? undefined, notAfter: notAfter ?? undefined });
  }
  return staying;
}

/** Null unless the publication would drop more than a tenth of a feed. `kept` stay until a curator allows it. */
export async function findShrinkage(
  tx: Transaction,
  publication: Publication,
): Promise<{ hold: Hold; kept: FeedEntity[] } | null> {
  const { federation, plan, entities } = publication;
  const suspected = (await findLosses(tx, plan, entities, holdOf(federation))).filter(isLarge);
  if (suspected.length === 0) return null;
  const suspectedIds = suspected.flatMap(({ dropped }) => dropped);
  const candidates = await mayStay(tx, publication, suspectedIds);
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
