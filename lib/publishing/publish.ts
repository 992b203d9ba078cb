import { asJson } from '@/lib/db/as-json';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { releasedRequests } from '@/lib/registry/requests/mark-published';
import { findFederation, getFederation } from '@/lib/registry/settings/get-federation';
import { resignAfterMs } from './feeds/definitions';
import { lockPublishing } from './feeds/lock';
import type { Hold } from './hold/hold';
import { retainHeldEntities } from './hold/retain-held-entities';
import { findShrinkage } from './hold/shrinkage';
import { federationKey } from './keys/federation-key';
import { prepareEntities } from './prepare/publication';
import { type Plan, selectEntities } from './select/select-entities';
import { warnStaff } from './status/warnings';
import { replaceFeeds } from './store/replace-feeds';

// A first publication of a large federation prepares every entity.
const timeout = 3_600_000;

async function isDue(tx: Transaction, plan: Plan, now: Date): Promise<boolean> {
  const last = await tx.publication.findFirst({ select: { inputs: true, createdAt: true }, orderBy: { id: 'desc' } });
  if (!last) return plan.own.length + plan.upstreams.length > 0;
  return last.inputs !== plan.digest || now.getTime() - last.createdAt.getTime() >= resignAfterMs;
}

async function attempt(tx: Transaction, at?: Date): Promise<Hold | null> {
  await lockPublishing(tx);
  const now = at ?? new Date();
  const key = await federationKey(now);
  const federation = await getFederation(tx);
  const requests = await releasedRequests(tx);
  const plan = await selectEntities(tx, federation, now);
  // Also when nothing is due, so that a worker that has just started is ready for the next release.
  const planned = { federation, key, plan, ...(await prepareEntities(federation, plan)), requests, now };
  const shrinkage = await findShrinkage(tx, planned);
  const waiting = shrinkage?.hold.digest === federation.allowedHold ? null : shrinkage;
  const publication = waiting ? await retainHeldEntities(tx, planned, waiting.kept) : planned;
  if (publication.requests.length > 0 || (await isDue(tx, publication.plan, now))) await replaceFeeds(tx, publication);
  return waiting?.hold ?? null;
}

/**
 * Selects, prepares, signs and stores the feeds if they have changed or a day has passed. All feeds change in one
 * transaction, so after a failure the last good ones stay published, and staff see the cause until a publication
 * succeeds. Returns the removal that is held for a curator, if there is one. docs/upload-to-feed.md has the steps.
 */
export async function publish(at?: Date): Promise<Hold | null> {
  if (!(await findFederation())) return null;
  try {
    const hold = await db().$transaction((tx) => attempt(tx, at), { timeout });
    await db().federation.updateMany({
      data: {
        publicationFailure: null,
        ...(hold ? { hold: asJson(hold) } : { hold: Prisma.DbNull, allowedHold: null }),
      },
    });
    return hold;
  } catch (error) {
    const publicationFailure = error instanceof Error ? error.message : String(error);
    await db().federation.updateMany({ data: { publicationFailure } });
    throw error;
  } finally {
    await transaction((tx) => warnStaff(tx, at ?? new Date()));
  }
}
