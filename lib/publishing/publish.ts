import { asJson } from '@/lib/db/as-json';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { findFederation, getFederation } from '@/lib/registry/settings/get-federation';
import { releasedRequests } from '@/lib/registry/requests/mark-published';
import { loadContents, type Plan, planContents } from './prepare/contents';
import { federationKey } from './keys/federation-key';
import { resignAfterMs } from './feeds/definitions';
import { keepMeanwhile } from './hold/retain-held-entities';
import { lockPublishing } from './feeds/lock';
import { replaceFeeds } from './store/replace-feeds';
import { findShrinkage, type Hold } from './hold/shrinkage';
import { warnStaff } from './status/warnings';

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
  const plan = await planContents(tx, federation, now);
  // Also when nothing is due, so that a worker that has just started is ready for the next release.
  const planned = { federation, key, plan, ...(await loadContents(federation, plan)), requests, now };
  const shrinkage = await findShrinkage(tx, planned);
  const waiting = shrinkage?.hold.digest === federation.allowedHold ? null : shrinkage;
  const edition = waiting ? await keepMeanwhile(tx, planned, waiting.kept) : planned;
  if (edition.requests.length > 0 || (await isDue(tx, edition.plan, now))) await replaceFeeds(tx, edition);
  return waiting?.hold ?? null;
}

/**
 * Signs the feeds anew if anything in them has changed, or a day has passed. All feeds change in one transaction, so
 * a failure leaves the last good ones in service. Staff see its cause until a publication succeeds. Returns the loss
 * that waits for a curator, if there is one.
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
