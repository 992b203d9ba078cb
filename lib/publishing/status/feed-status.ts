import { db, type Transaction } from '@/lib/db/client';
import type { Publication } from '@/lib/db/generated/client';
import { feedDefinitions, validDays } from '../feeds/definitions';

export interface FeedStatus {
  /** Null until the first entity is published. */
  publication: Pick<Publication, 'createdAt' | 'validUntil'> | null;
  feeds: { name: string; description: string; entityCount: number }[];
}

export async function feedStatus(): Promise<FeedStatus> {
  const last = await db().publication.findFirst({
    orderBy: { id: 'desc' },
    select: { createdAt: true, validUntil: true, feeds: { select: { name: true, entityCount: true } } },
  });
  return {
    publication: last,
    feeds: (await feedDefinitions(db())).map(({ name, description }) => ({
      name,
      description,
      entityCount: last?.feeds.find((feed) => feed.name === name)?.entityCount ?? 0,
    })),
  };
}

/**
 * When the first query answer expires, or null if none is served. An answer that ends with its upstream feed's copy
 * does not count, because signing it again would not extend it.
 */
export async function earliestAnswerExpiry(tx: Transaction): Promise<Date | null> {
  const [row] = await tx.$queryRaw<{ expiry: Date | null }[]>`
    SELECT min("validUntil") AS expiry FROM "SignedEntity"
    WHERE "signedInput" IS NOT NULL AND ("notAfter" IS NULL
      OR ("validUntil" >= "signedAt" + ${validDays} * interval '24 hours' AND "notAfter" >= "validUntil" + interval '24 hours'))`;
  return row?.expiry ?? null;
}
