import { db } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { sourceDigest } from '@/lib/generated/source-digest';
import { fetchUpstream } from './fetch-upstream';
import { filterConditions, filterUpstream, withUpstream } from './filter-upstream';

const retryMs = 30 * 60_000;

/** Drops from each copy what has expired or been blocked since, and then fetches the feeds that are due. */
export async function refreshUpstreams(now = new Date(), signal?: AbortSignal): Promise<void> {
  // A new version may check the entities differently, so it fetches the whole feed even if that has not changed.
  await db().upstream.updateMany({
    where: { judgedBy: { not: sourceDigest } },
    data: { judgedBy: sourceDigest, cache: {}, dueAt: now },
  });
  const upstreams = await db().upstream.findMany({
    select: { id: true, siftedFor: true },
    orderBy: { createdAt: 'asc' },
  });
  for (const { id, siftedFor } of upstreams)
    if (siftedFor && siftedFor !== digestOf(await filterConditions(db(), id, now)))
      await withUpstream(id, (tx, upstream) => filterUpstream(tx, upstream, now));

  for (const { id } of upstreams) {
    if (signal?.aborted) return;
    // The new time keeps other workers from fetching the feed, and is when a failed fetch is tried again.
    const [claimed] = await db().upstream.updateManyAndReturn({
      where: { id, dueAt: { lte: now } },
      data: { dueAt: new Date(now.getTime() + retryMs) },
    });
    if (claimed) await fetchUpstream(claimed, now, signal);
  }
}
