import { config } from '@/lib/config';
import { asJson } from '@/lib/db/as-json';
import { db, type Transaction, transaction } from '@/lib/db/client';
import type { Watch } from '@/lib/db/generated/client';
import { log } from '@/lib/log';
import { type RegisteredEntity, registered } from '@/lib/registry/entities/lock-entity';
import { tellOwners } from '@/lib/registry/entities/tell-owners';
import { lockOrganisation } from '@/lib/registry/organisations/lock-organisation';
import { MetadataVerificationError } from '@/lib/trust/verify/error';
import { isTheirFault, parseCache } from './fetch-document';
import { fetchEntity } from './fetch-entity';
import { nextFetch } from './lifetime';
import { noChange, proposeChange } from './propose-change';

const retryMs = 3_600_000;

/** Does nothing if the watch has changed, or its entity has been moved or removed, during the fetch. */
function settle(
  watch: Watch,
  work: (tx: Transaction, entity: RegisteredEntity) => Promise<Partial<Omit<Watch, 'cache'>> & { cache?: object }>,
): Promise<void> {
  const { entityKey, url, certificate, seenAt } = watch;
  return transaction(async (tx) => {
    const { organisationId } = await tx.entity.findUniqueOrThrow({ where: { key: entityKey } });
    await lockOrganisation(tx, organisationId);
    const entity = await tx.entity.findFirst({
      where: { key: entityKey, organisationId, releasedDigest: { not: null }, watch: { url, certificate, seenAt } },
      include: { organisation: true },
    });
    if (entity) await tx.watch.updateMany({ where: { entityKey }, data: await work(tx, registered(entity)) });
  });
}

async function check(watch: Watch, entityID: string, now: Date): Promise<void> {
  try {
    const known = parseCache(watch.cache);
    const fetched = await fetchEntity({ ...watch, entityID, strict: true }, known, now);
    const cache = fetched?.cache ?? known;
    await settle(watch, async (tx, entity) => {
      const { result, waits } = fetched ? await proposeChange(tx, entity, watch, fetched, now) : noChange;
      const state = { result, failed: false, checkedAt: now };
      if (waits) return state;
      const dueAt = nextFetch(now, cache.cacheDurationMs, cache.validUntil);
      return { ...state, dueAt, seen: fetched?.xml, seenAt: now, cache: asJson(cache) };
    });
  } catch (error) {
    if (!isTheirFault(error)) log.error({ err: error, url: watch.url }, 'A watched URL could not be checked');
    const result = isTheirFault(error) ? error.message : 'The portal could not read what it fetched.';
    await settle(watch, async (tx, entity) => {
      // A server that is down usually comes back, but the owner must pin a new signing key.
      if (error instanceof MetadataVerificationError)
        await tellOwners(tx, entity, {
          subject: (name) => `${name} has metadata at its watched URL that is not trusted`,
          body: `${watch.url}\n\n${result}\n\nThe published metadata has not changed.`,
          once: `watch distrusted ${watch.seenAt.toISOString()}`,
        });
      return { result, failed: true, checkedAt: now };
    });
  }
}

/** Fetches each watched URL of a registered entity that is due. */
export async function checkWatches(now = new Date(), signal?: AbortSignal): Promise<void> {
  if (!config().probes.on) return;
  const due = { dueAt: { lte: now }, entity: { releasedDigest: { not: null } } };
  while (!signal?.aborted) {
    const watch = await db().watch.findFirst({ where: due, include: { entity: true }, orderBy: { dueAt: 'asc' } });
    if (!watch) return;
    // This keeps other workers away from the watch, and is the time of the retry if the fetch fails.
    const { count } = await db().watch.updateMany({
      where: { entityKey: watch.entityKey, ...due },
      data: { dueAt: new Date(now.getTime() + retryMs) },
    });
    if (count > 0) await check(watch, watch.entity.entityID, now);
  }
}
