import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { asJson } from '@/lib/db/as-json';
import { transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { id, prose } from '@/lib/input';
import { loadRequest } from '@/lib/registry/requests/lock-request';
import { moveRequest } from '@/lib/registry/requests/move-request';
import { readRevision, revisionDigest } from '@/lib/registry/revisions/revision';
import { bareSubmission, type Submission } from '@/lib/registry/revisions/submission';
import { lockEntity } from '../lock-entity';
import { openChange } from './start-change';

export const removalInput = z.object({ entityKey: id, reason: prose('Say why the entity should be removed.') });

/** Submits a request to remove an entity. Its revision is the metadata to remove. Returns the request's id. */
export function requestRemoval(actor: Actor, { entityKey, reason }: z.infer<typeof removalInput>): Promise<string> {
  return transaction(async (tx) => {
    const entity = await lockEntity(tx, actor, 'organisation.act', entityKey);
    const requestId = await openChange(tx, actor, entity, { kind: 'removal', purpose: reason });
    const { xml, submission: base } = await readRevision(tx, entity.releasedDigest);
    const submission: Submission = {
      ...bareSubmission(entity.organisation),
      requestId,
      profile: base.profile,
      sourceDigest: sha256(xml),
      kind: 'removal',
      purpose: reason,
      base: entity.releasedDigest,
    };
    const digest = revisionDigest({ xml, submission });
    const content = { digest, source: xml, xml, submission: asJson(submission) };
    await tx.revision.createMany({ data: { ...content, requestId, errors: 0, warnings: 0, submittedById: actor.id } });
    const request = await loadRequest(tx, actor, 'organisation.act', requestId);
    await moveRequest(tx, actor, request, 'submitted', { revisionDigest: digest, reason });
    return requestId;
  });
}
