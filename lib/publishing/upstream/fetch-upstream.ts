import { asJson } from '@/lib/db/as-json';
import { db, transaction, type Transaction } from '@/lib/db/client';
import { forgetQueries } from '@/lib/db/forget-queries';
import type { Upstream } from '@/lib/db/generated/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { log } from '@/lib/log';
import { isFirstTime, tell } from '@/lib/mail/tell';
import { aggregateBounds } from '@/lib/probes/metadata-fetch';
import { type Cache, fetchDocument, isTheirFault, parseCache } from '@/lib/registry/sources/fetch-document';
import { nextFetch } from '@/lib/registry/sources/lifetime';
import { daysAfter, utcMinute } from '@/lib/text/dates';
import { filterUpstream, withUpstream } from './filter-upstream';
import { assertNotOlder, type Copy, readCopy } from './read-copy';

const warningDays = 3;

/** After a failed fetch, warns once when the copy is about to expire and once when it has expired. */
async function warnAdmins(
  tx: Transaction,
  { id, name, url, validUntil }: Upstream,
  failure: string,
  now: Date,
): Promise<void> {
  if (!validUntil || validUntil > daysAfter(now, warningDays)) return;
  const ended = validUntil <= now;
  const key = `upstream ${id} ${validUntil.toISOString()} ${ended ? 'ended' : 'ending'}`;
  if (!(await isFirstTime(tx, key))) return;
  const subject = `The copy of ${name} ${ended ? 'expired' : 'will expire'} on ${utcMinute(validUntil)}`;
  const effect = ended ? 'Its entities are no longer published.' : 'Its entities will then no longer be published.';
  const body = `${subject}. ${effect}\n\nThe last fetch of ${url} failed. ${failure}`;
  await tell(tx, null, { roles: { has: 'admin' } }, { subject, body, path: '/admin/upstreams' });
}

function storeCopy({ id, anchors }: Upstream, copy: Copy, cache: Cache, now: Date): Promise<void> {
  const { entities, validUntil, issuedAt } = copy;
  return withUpstream(id, async (tx, upstream) => {
    // The trust anchors changed during the fetch, and that change queued another fetch.
    if (upstream.anchors !== anchors) return;
    // Another worker may have stored a later one meanwhile.
    assertNotOlder({ validUntil, issuedAt }, upstream, now);
    // A trust anchor of the old copy was withdrawn, so none of its entities may be held for a curator.
    if (upstream.doubted) await tx.signedEntity.updateMany({ where: { upstreamId: id }, data: { notAfter: now } });
    await tx.upstreamEntity.deleteMany({ where: { upstreamId: id } });
    for (let start = 0; start < entities.length; start += 500) {
      await tx.upstreamEntity.createMany({ data: entities.slice(start, start + 500) });
      forgetQueries();
    }
    await tx.upstream.updateMany({
      where: { id },
      data: { validUntil, issuedAt, copiedAt: now, doubted: false, cache: asJson(cache) },
    });
    if (validUntil.getTime() !== upstream.validUntil?.getTime()) {
      await enqueue(tx, 'publish', {});
      // A second later, so that the worker's clock agrees with the database's that it has passed.
      await enqueue(tx, 'publish', {}, { startAfter: new Date(validUntil.getTime() + 1000) });
    }
    await filterUpstream(tx, upstream, now);
  });
}

/** A failure is recorded, and leaves the last copy as it is. */
export async function fetchUpstream(upstream: Upstream, now: Date, signal?: AbortSignal): Promise<void> {
  const { id, url, dueAt } = upstream;
  try {
    let cache = parseCache(upstream.cache);
    const fetched = await fetchDocument(url, cache, now, { ...aggregateBounds, unmetered: true });
    if (fetched) {
      const copy = await readCopy(upstream, fetched.body, now, signal);
      cache = { ...fetched.cache, cacheDurationMs: copy.cacheDurationMs, validUntil: copy.validUntil.toISOString() };
      await storeCopy(upstream, copy, cache, now);
    }
    // A fetch that was asked for meanwhile stays due.
    await db().upstream.updateMany({
      where: { id, dueAt },
      data: { dueAt: nextFetch(now, cache.cacheDurationMs, cache.validUntil) },
    });
    await db().upstream.updateMany({ where: { id }, data: { checkedAt: now, failure: null } });
  } catch (error) {
    if (signal?.aborted) return;
    if (!isTheirFault(error)) log.error({ err: error, url }, 'An upstream feed could not be imported');
    const failure = isTheirFault(error)
      ? error.message
      : "The portal could not import the feed. The worker's log says why.";
    await transaction(async (tx) => {
      const { count } = await tx.upstream.updateMany({ where: { id }, data: { checkedAt: now, failure } });
      if (count > 0) await warnAdmins(tx, upstream, failure, now);
    });
  }
}
