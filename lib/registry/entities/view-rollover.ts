import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { type EntitySummary, keyId, type KeySummary } from '@/lib/metadata/summary';
import { found } from '@/lib/errors';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { loadEntity, type RegisteredEntity, registered } from './lock-entity';
import { everywhereFrom, type PastRevision, releasedRevisions } from './released-revisions';

export interface RolloverView {
  entity: RegisteredEntity;
  summary: EntitySummary;
  /** Null where none is under way. `old` is absent where a new key came without a word on which it replaces. */
  pair: { old?: KeySummary; next: KeySummary; everywhereFrom: Date | null } | null;
  open: ListedRequest | undefined;
}

/** A rollover is under way from when a key joins others of its use, until one of those goes. */
function findPair(past: PastRevision[], replaced: string | null | undefined): RolloverView['pair'] {
  const keys = past[0]?.summary.keys ?? [];
  const isAmong = (others: KeySummary[], key: KeySummary): boolean => others.map(keyId).includes(keyId(key));
  const before = past.find(({ summary }) => !keys.every((key) => isAmong(summary.keys, key)))?.summary.keys;
  const next = before && keys.find((key) => !isAmong(before, key));
  if (!next) return null;
  const olders = before.filter(({ uses }) => uses.some((use) => next.uses.includes(use)));
  if (olders.length === 0 || !olders.every((key) => isAmong(keys, key))) return null;
  const old = olders.length === 1 ? olders[0] : olders.find((key) => keyId(key) === replaced);
  return { old, next, everywhereFrom: everywhereFrom(past, next) };
}

export async function viewRollover(actor: Actor, key: string): Promise<RolloverView> {
  const entity = await loadEntity(db(), actor, 'organisation.view', key);
  const past = await releasedRevisions(db(), key);
  const { summary } = found(entity.releasedDigest ? past[0] : null, 'registered entity');
  const [begun] = await readRequests({
    where: { entityKey: key, replacedKey: { not: null }, status: { in: ['released', 'published'] } },
    orderBy: { number: 'desc' },
    take: 1,
  });
  const [open] = await readRequests({ where: { openFor: key } });
  return { entity: registered(entity), summary, pair: findPair(past, begun?.replacedKey), open };
}
