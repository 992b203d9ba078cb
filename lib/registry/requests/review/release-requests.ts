import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import type { Separation } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { digest, id } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { holdsAt } from '@/lib/registry/revisions/exceptions';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { lockOrganisation } from '@/lib/registry/organisations/lock-organisation';
import { assess, type Assessment, listErrors } from '../../revisions/assess';
import { type LoadedRequest, loadRequest } from '../lock-request';
import { assertUnchanged, moveRequest, staleRequestError } from '../move-request';
import { applyRelease } from './apply-release';
import { readRevision, type StoredRevision } from '../../revisions/revision';
import { whyNotAllowedToRelease } from './separation';
import { errorsWithout } from '../../revisions/submission';

export const batchLimit = 200;

export const releaseInput = z.object({
  requests: z
    .array(z.object({ requestId: id, revisionDigest: digest }))
    .min(1, 'Choose at least one entity to release.')
    .max(batchLimit, `Release at most ${batchLimit} at once.`),
});

/** Why this curator cannot release an approved revision now, or null. A key may have been blocked since approval. */
export function releaseObstacle(
  separation: Separation,
  actor: Actor,
  revision: StoredRevision,
  { errors }: Assessment,
): string | null {
  const open = errorsWithout(
    // What a probe sees after the approval is the owner's to mend, and no reason to hold the release.
    errors.filter(({ evidence }) => !evidence),
    revision.decision?.review.rulings.filter((ruling) => ruling.granted && holdsAt(ruling, new Date())) ?? [],
  );
  if (open.length > 0)
    return `It has errors that it did not have when it was approved, or whose exception has ended. ${listErrors(open)}`;
  return whyNotAllowedToRelease(separation, actor, revision);
}

/** Releases all of them or none. */
export function releaseRequests(actor: Actor, { requests }: z.infer<typeof releaseInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'request.release');
    const owners = await tx.entity.findMany({
      where: { requests: { some: { id: { in: requests.map(({ requestId }) => requestId) } } } },
      select: { organisationId: true },
      // One order for everyone, so that two batches cannot wait for each other.
      orderBy: { organisationId: 'asc' },
    });
    for (const { organisationId } of owners) await lockOrganisation(tx, organisationId);

    const { separation } = await getFederation(tx);
    const profile = await getProfile(tx);
    const ready = new Map<string, LoadedRequest>();
    for (const { requestId, revisionDigest } of requests) {
      const request = await loadRequest(tx, actor, 'request.release', requestId);
      if (request.status !== 'approved') throw staleRequestError(request);
      assertUnchanged(request, revisionDigest);
      const revision = await readRevision(tx, revisionDigest);
      const assessment = await assess(tx, profile, request.entity, revision);
      const obstacle = releaseObstacle(separation, actor, revision, assessment);
      if (obstacle) throw new Refusal('conflict', `Request ${request.number} cannot be released. ${obstacle}`);
      // At once, so that the next of the batch is judged beside it.
      await applyRelease(tx, request, assessment);
      ready.set(requestId, request);
    }

    for (const request of ready.values()) await moveRequest(tx, actor, request, 'released');
    await enqueue(tx, 'publish', {});
  });
}
