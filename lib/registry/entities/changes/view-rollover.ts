import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { type EntitySummary, keyId, type KeySummary } from '@/lib/metadata/entity/summary';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { everywhereFrom, type PastRevision, releasedRevisions } from '@/lib/registry/revisions/released-revisions';
import { loadEntity, type RegisteredEntity, registered } from '../lock-entity';

export interface RolloverView {
  entity: RegisteredEntity;
  summary: EntitySummary;
  /** Null if no rollover is under way. `old` is absent if it is not known which key the new one replaces. */
  pair: { old?: KeySummary; next: KeySummary; everywhereFrom: Date | null } | null;
  blocked: KeySummary[];
  open: ListedRequest | undefined;
}

/**
 * A rollover is under way while a key that was to be replaced is published beside a later key for all its uses.
 * If no key was named, it lasts from when a key is added beside others until one of those is removed.
 */
function findPair(past: PastRevision[], replaced: (string | null)[]): RolloverView['pair'] {
  const keys = past[0]?.summary.keys ?? [];
  const isAmong = (others: KeySummary[], key: KeySummary): boolean => others.map(keyId).includes(keyId(key));
  const arrivals = keys
    .map((next) => ({ next, age: past.findIndex(({ summary }) => !isAmong(summary.keys, next)) }))
    .filter(({ age }) => age > 0)
    .sort((a, b) => a.age - b.age)
    .map(({ next, age }) => ({
      next,
      olders: past[age]?.summary.keys.filter(({ uses }) => uses.every((use) => next.uses.includes(use))) ?? [],
    }));
  const pairOf = (next: KeySummary, old?: KeySummary): RolloverView['pair'] => ({
    old,
    next,
    everywhereFrom: everywhereFrom(past, next),
  });
  for (const { next, olders } of arrivals) {
    const old = olders.find((key) => isAmong(keys, key) && replaced.includes(keyId(key)));
    if (old) return pairOf(next, old);
  }
  const [latest] = arrivals;
  if (!latest?.olders[0] || !latest.olders.every((key) => isAmong(keys, key))) return null;
  return pairOf(latest.next, latest.olders.length === 1 ? latest.olders[0] : undefined);
}

export async function viewRollover(actor: Actor, key: string): Promise<RolloverView> {
  const entity = await loadEntity(db(), actor, 'organisation.view', key);
  const past = await releasedRevisions(db(), key);
  const { summary } = found(entity.releasedDigest ? past[0] : null, 'registered entity');
  const begun = await readRequests({
    where: { entityKey: key, replacedKey: { not: null }, status: { in: ['released', 'published'] } },
  });
  const [open] = await readRequests({ where: { openFor: key } });
  const blocks = await db().blockedKey.findMany({ where: { fingerprint: { in: entity.keyFingerprints } } });
  const blocked = summary.keys.filter((one) => blocks.some(({ fingerprint }) => fingerprint === one.keyFingerprint));
  // There is no need to wait if a key is blocked, or if the entity is suspended and so no consumer has its keys.
  const replaced = begun.map(({ replacedKey }) => replacedKey);
  const pair = blocked.length > 0 || entity.suspendedAt ? null : findPair(past, replaced);
  return { entity: registered(entity), summary, pair, blocked, open };
}
