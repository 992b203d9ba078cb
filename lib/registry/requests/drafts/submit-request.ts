import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import { asJson } from '@/lib/db/as-json';
import { type Transaction, transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { isDuplicate } from '@/lib/db/is-duplicate';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { digest, id } from '@/lib/input';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { queueLiveChecks } from '@/lib/registry/live-checks/queue-live-checks';
import { listErrors } from '@/lib/registry/revisions/assess';
import { entityColumns, fingerprintsIn } from '@/lib/registry/revisions/entity-columns';
import { registryContext } from '@/lib/registry/revisions/registry-context';
import { errorsWithout } from '@/lib/registry/revisions/submission';
import { lockRequest } from '../lock-request';
import { moveRequest } from '../move-request';
import { prepareRevision } from './preview-submission';

/** `revisionDigest` is the digest from the preview. */
export const submitInput = z.object({ requestId: id, revisionDigest: digest });

/** The unique index on `claim` settles a race that the check before it cannot see. */
async function claimEntity(tx: Transaction, entity: Entity, summary: EntitySummary): Promise<Entity> {
  const { otherIdps } = await registryContext(tx, entity, summary);
  const idpSlot = summary.roles.includes('idp') && otherIdps.length === 0 ? entity.organisationId : null;
  try {
    return await tx.entity.update({
      where: { key: entity.key },
      data: { ...entityColumns(summary), claim: sha256(summary.entityID), idpSlot },
    });
  } catch (error) {
    if (!isDuplicate(error)) throw error;
    throw new Refusal(
      'conflict',
      `CORE-05: Another request for the entityID ${summary.entityID} came first. If that entityID is yours, tell the federation.`,
    );
  }
}

export async function submitRequest(actor: Actor, input: z.infer<typeof submitInput>): Promise<void> {
  // Each submission starts live checks.
  await limit('submissions', actor.id);
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'organisation.act', input.requestId);
    const { digest, source, xml, submission, assessment } = await prepareRevision(tx, request);
    if (digest !== input.revisionDigest) {
      throw new Refusal(
        'conflict',
        'The draft or the organisation changed after this page was shown. Check the request again, and then submit it.',
      );
    }
    const open = errorsWithout(assessment.errors, submission.exceptions);
    if (open.length > 0)
      throw new Refusal('invalid', `Fix these errors first, or ask for an exception. ${listErrors(open)}`);

    // A registered entity has its claim, and stays as it is until the change is released.
    const entity = submission.base ? request.entity : await claimEntity(tx, request.entity, assessment.entity);
    const { draftUpload: upload } = await tx.request.findUniqueOrThrow({
      where: { id: request.id },
      select: { draftUpload: true },
    });
    const warnings = [...assessment.report.findings, ...assessment.uploadFindings].filter(
      ({ severity }) => severity === 'warning',
    ).length;
    await tx.revision.createMany({
      data: {
        digest,
        requestId: request.id,
        upload,
        source,
        xml,
        submission: asJson(submission),
        fingerprints: fingerprintsIn(assessment.entity),
        errors: assessment.errors.length,
        warnings,
        submittedById: actor.id,
      },
    });
    await queueLiveChecks(tx, entity.key);
    await moveRequest(tx, actor, { ...request, entity: { ...request.entity, ...entity } }, 'submitted', {
      revisionDigest: digest,
      details: {
        entityID: entity.entityID,
        keys: assessment.entity.keys.map(({ keyFingerprint }) => keyFingerprint),
        scopes: assessment.entity.scopes.map(({ value }) => value),
        interfederation: submission.interfederation,
        attested: submission.attestations.map(({ requirement }) => requirement),
      },
    });
  });
}
