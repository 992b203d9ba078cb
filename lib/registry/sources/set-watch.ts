import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import { db, transaction } from '@/lib/db/client';
import { id, optional, webUrl } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { entitySubject, loadEntity, lockEntity, registered } from '@/lib/registry/entities/lock-entity';
import { certificatesInput, fingerprintsOf } from './certificates';
import { fetchEntityNow } from './fetch-entity';

export const setWatchInput = z.object({ entityKey: id, url: webUrl, certificate: optional(certificatesInput) });

/** Starts to watch a URL, or changes the URL or its pinned certificate. The URL must serve the entity now. */
export async function setWatch(
  actor: Actor,
  { entityKey, url, certificate }: z.infer<typeof setWatchInput>,
): Promise<void> {
  const { entityID } = registered(await loadEntity(db(), actor, 'organisation.act', entityKey));
  await limit('probes', actor.id);
  const now = new Date();
  const { xml } = await fetchEntityNow({ url, certificate, entityID, strict: true }, now);

  await transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'organisation.act', entityKey);
    const old = await tx.watch.findUnique({ where: { entityKey } });
    const state = { result: 'The URL serves this entity.', failed: false, checkedAt: now, dueAt: now };
    const watch = { ...state, url, certificate: certificate ?? null, seenAt: now, cache: {} };
    // What was last seen stays, so that a change which came with a new signing key still becomes a draft.
    await tx.watch.upsert({ where: { entityKey }, create: { entityKey, seen: xml, ...watch }, update: watch });
    await enqueue(tx, 'watch', {});
    await audit(tx, actor, 'watch.set', {
      ...entitySubject(entity),
      before: old ? { url: old.url, pinned: fingerprintsOf(old.certificate) } : {},
      after: { url, pinned: fingerprintsOf(certificate) },
    });
  });
}
