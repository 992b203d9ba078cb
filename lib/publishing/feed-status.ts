import { db } from '@/lib/db/client';
import type { Publication } from '@/lib/db/generated/client';
import { feedDefinitions } from './feeds';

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
