import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { EntitySummary, KeySummary } from '@/lib/metadata/summary';
import { found } from '@/lib/errors';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import { loadEntity, type RegisteredEntity, registered } from './lock-entity';
import { everywhereFrom, releasedRevisions } from './released-revisions';

export interface RolloverView {
  entity: RegisteredEntity;
  summary: EntitySummary;
  /** Two keys for one use, of which `next` came later. Null where no rollover is under way. */
  pair: { old: KeySummary; next: KeySummary; everywhereFrom: Date | null } | null;
  open: ListedRequest | undefined;
}

export async function viewRollover(actor: Actor, key: string): Promise<RolloverView> {
  const entity = await loadEntity(db(), actor, 'organisation.view', key);
  const past = await releasedRevisions(db(), key);
  const { summary } = found(entity.releasedDigest ? past[0] : null, 'registered entity');
  const since = (one: KeySummary): number => everywhereFrom(past, one)?.getTime() ?? Number.MAX_SAFE_INTEGER;
  const made = ({ certificate }: KeySummary): string => certificate?.notBefore ?? '';
  const [next, ...older] = summary.keys.toSorted((a, b) => since(b) - since(a) || made(b).localeCompare(made(a)));
  const old = older.findLast(({ uses }) => uses.every((use) => next?.uses.includes(use)));
  const [open] = await readRequests({ where: { openFor: key } });
  return {
    entity: registered(entity),
    summary,
    pair: next && old ? { old, next, everywhereFrom: everywhereFrom(past, next) } : null,
    open,
  };
}
