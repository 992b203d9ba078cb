import type { Transaction } from '@/lib/db/client';
import { cacheHours } from '@/lib/registry/settings/periods';
import { daysAfter, earliest } from '@/lib/text/dates';
import { type FeedDefinition, feedUrl, holds, standardFeeds, validDays } from '../feeds/definitions';
import { entityIdsOf } from '../hold/shrinkage';
import { feedPlaceholderId, placeholderFor } from '../prepare/placeholder';
import type { Publication } from '../prepare/publication';
import { aggregateParts, discoveryParts, placeholderParts } from '../sign/feed-body';
import { assertAccepted } from '../sign/feed-check';
import { chunkWriter } from './chunks';

export interface WrittenFeeds {
  /** By the feed's name. */
  digests: Record<string, string>;
  /** The names of those that hold only the placeholder. */
  placeholders: string[];
}

/** The feeds of which a consumer may still have a valid copy that holds an entity. */
async function stillTrusted(tx: Transaction, now: Date): Promise<string[]> {
  const rows = await tx.$queryRaw<{ name: string }[]>`
    SELECT DISTINCT name FROM "Publication", jsonb_object_keys(digests) AS name
    WHERE "validUntil" > ${now} AND name <> ALL(placeholders) ORDER BY name`;
  return rows.map(({ name }) => name);
}

/** Signs and stores each feed. One that has become empty, or that an admin removed, holds the placeholder until old copies expire. */
export async function writeFeeds(
  tx: Transaction,
  { federation, key, plan, entities, now }: Publication,
  publicationId: number,
  statement: string,
): Promise<WrittenFeeds> {
  const validUntil = daysAfter(now, validDays);
  // An upstream's entities leave when its copy expires. Consumers then have one cache period to learn of that.
  const combinedUntil = earliest(
    validUntil,
    ...plan.upstreams.map((one) => daysAfter(one.validUntil, cacheHours / 24)),
  );
  const trusted = await stillTrusted(tx, now);
  const removed = trusted
    .filter((name) => ![...standardFeeds, ...plan.feeds].some((feed) => feed.name === name))
    .map((name): FeedDefinition => ({ name, description: '', includes: () => false }));
  const writer = await chunkWriter(tx);
  const written: WrittenFeeds = { digests: {}, placeholders: [] };

  await tx.feed.deleteMany();
  for (const feed of [...plan.feeds, ...removed]) {
    const { name, combined } = feed;
    const held = entities.filter((entity) => holds(feed, entity));
    const isAggregate = name.endsWith('.xml');
    const isEmpty = isAggregate && held.length === 0;
    if (isEmpty && !trusted.includes(name)) continue;
    const about = {
      name: feedUrl(federation.baseUrl, name),
      publisher: federation.registrationAuthority,
      publicationId: statement,
      createdAt: now,
      validUntil: combined ? combinedUntil : validUntil,
    };
    const parts = !isAggregate
      ? discoveryParts(held)
      : isEmpty
        ? await placeholderParts(key, about, placeholderFor(feedPlaceholderId(federation.baseUrl)))
        : await aggregateParts(key, about, held);
    if (isAggregate) await assertAccepted({ name, entityCount: held.length, parts, certificate: key.certificate });
    const body = await writer.write(parts);
    await tx.feed.createMany({
      data: {
        name,
        publicationId,
        entityCount: held.length,
        validUntil: about.validUntil,
        roll: entityIdsOf(held),
        ...body,
      },
    });
    written.digests[name] = body.sha256;
    if (isEmpty) written.placeholders.push(name);
  }
  await writer.finish();
  return written;
}
