import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { limit } from '@/lib/auth/rate-limit';
import { asJson } from '@/lib/db/as-json';
import { db, transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { id, optional, text, webUrl } from '@/lib/input';
import { auditSubject, type LoadedRequest, loadRequest, lockRequest } from '@/lib/registry/requests/lock-request';
import { assertEditable } from '@/lib/registry/requests/move-request';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { readRevision } from '@/lib/registry/revisions/revision';
import { normalFormSummary } from '@/lib/registry/revisions/normal-form-summary';
import { certificatesInput, fingerprintsOf } from './certificates';
import { fetchEntityNow, recordOrigin, withCurated } from './fetch-entity';
import { nextFetch } from './lifetime';

export const loadFromUrlInput = z.object({
  requestId: id,
  /** The version of the draft that is to be replaced. */
  version: z.int(),
  url: webUrl,
  certificate: optional(certificatesInput),
  entityID: optional(text(1024).trim()),
  /** A ticked box: this address becomes the entity's watched URL. */
  watch: z.literal('on').optional(),
});

function assertMayLoad(actor: Actor, request: LoadedRequest, version: number): void {
  // Staff may write an amendment, but only a representative makes the portal fetch.
  authorise(actor, 'organisation.act', request.entity.organisationId);
  assertEditable(request);
  if (request.draftVersion !== version)
    throw new Refusal('conflict', 'This draft has changed since you opened it. Reload the page, and try again.');
}

/** Replaces a draft's metadata. A change keeps the curated parts of the published metadata. */
export async function loadFromUrl(actor: Actor, input: z.infer<typeof loadFromUrlInput>): Promise<void> {
  const { requestId, url, certificate = null } = input;
  const before = await loadRequest(db(), actor, 'organisation.act', requestId);
  assertMayLoad(actor, before, input.version);
  const { releasedDigest, entityID: known, key: entityKey } = before.entity;
  const entityID = releasedDigest ? known : (input.entityID ?? known);
  await limit('probes', actor.id);
  const now = new Date();
  const fetched = await fetchEntityNow(
    { url, certificate, entityID, strict: Boolean(releasedDigest ?? input.entityID) },
    now,
  );
  const draftText = releasedDigest
    ? withCurated((await readRevision(db(), releasedDigest)).xml, fetched.text)
    : fetched.text;
  const columns = entityColumns(await normalFormSummary(fetched.xml));

  await transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'organisation.act', requestId);
    assertMayLoad(actor, request, input.version);
    await tx.request.updateMany({
      where: { id: requestId },
      data: { draftVersion: input.version + 1, draftText, draftUpload: Buffer.from(fetched.text) },
    });
    await tx.entity.updateMany({ where: { key: entityKey, claim: null }, data: columns });
    await recordOrigin(tx, requestId, input, fetched, now);
    if (input.watch) {
      const { cache, xml: seen } = fetched;
      const dueAt = nextFetch(now, cache.cacheDurationMs, cache.validUntil);
      const result = `The metadata was loaded into request ${request.number}.`;
      const state = { result, failed: false, checkedAt: now, dueAt };
      const watch = { ...state, url, certificate, seen, seenAt: now, cache: asJson(cache) };
      await tx.watch.upsert({ where: { entityKey }, create: { entityKey, ...watch }, update: watch });
    }
    await audit(tx, actor, 'source.loaded', {
      ...auditSubject(request),
      after: { url, pinned: fingerprintsOf(certificate), watched: Boolean(input.watch) },
    });
  });
}
