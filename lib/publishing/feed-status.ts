import { db } from '@/lib/db/client';
import type { Publication } from '@/lib/db/generated/client';
import { feeds } from './feeds';

export interface FeedStatus {
  /** Null until the first entity is published. */
  publication: Publication | null;
  feeds: { name: string; description: string; entityCount: number }[];
}

export async function feedStatus(): Promise<FeedStatus> {
  const publication = await db().publication.findFirst({
    orderBy: { id: 'desc' },
    include: { feeds: { omit: { body: true } } },
  });
  return {
    publication,
    feeds: feeds.map(({ name, description }) => ({
      name,
      description,
      entityCount: publication?.feeds.find((feed) => feed.name === name)?.entityCount ?? 0,
    })),
  };
}
