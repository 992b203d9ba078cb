import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { type Transaction, transaction } from '@/lib/db/client';
import type { Separation } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { digest, id } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { lockOrganisation } from '@/lib/registry/organisations/lock-organisation';
import { assess, type Assessment, listErrors } from '@/lib/registry/revisions/assess';
import { complianceStatus } from '@/lib/registry/revisions/compliance-status';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { grantedExceptions, holdsAt } from '@/lib/registry/revisions/exceptions';
import { isListed } from '@/lib/registry/revisions/released-revisions';
import { readRevision, type StoredRevision } from '@/lib/registry/revisions/revision';
import { errorsWithout } from '@/lib/registry/revisions/submission';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { kindOf, removesEntity } from '@/lib/registry/workflow/kinds';
import { type LoadedRequest, loadRequest } from '../lock-request';
import { assertUnchanged, moveRequest, staleRequestError } from '../move-request';
import { whyNotAllowedToRelease } from './separation';

export const batchLimit = 200;

export const releaseInput = z.object({
  requests: z
    .array(z.object({ requestId: id, revisionDigest: digest }))
    .min(1, 'Choose at least one entity to release.')
    .max(batchLimit, `Release at most ${batchLimit} at once.`),
});

/** Why this curator cannot release an approved revision now, or null. A key may have been blocked since approval. */
export function whyNotReleasable(
  separation: Separation,
  actor: Actor,
  revision: StoredRevision,
  { errors }: Assessment,
): string | null {
  const open = errorsWithout(
    // The owner must fix what a live check finds after the approval, but it does not block the release.
    errors.filter(({ evidence }) => !evidence),
    revision.decision?.review.rulings.filter((ruling) => ruling.granted && holdsAt(ruling, new Date())) ?? [],
  );
  if (open.length > 0)
    return `The entity has errors that it did not have when it was approved, or whose exception has ended. ${listErrors(open)}`;
  return whyNotAllowedToRelease(separation, actor, revision);
}

/** Applies a released request to its entity. A removal frees the entityID, and keeps the history. */
async function applyRelease(tx: Transaction, request: LoadedRequest, { entity, report }: Assessment): Promise<void> {
  const { entityKey: key, revisionDigest } = request;
  const now = new Date();
  const { organisationId } = request.entity;
  const rivals = { organisationId, key: { not: key }, claim: { not: null }, roles: { has: 'idp' } };
  const idpSlot = (await tx.entity.count({ where: rivals })) === 0 ? organisationId : undefined;
  // An entity stays suspended until the feeds have dropped it. Otherwise a held publication would keep it.
  const isGone = removesEntity(request) && !(await isListed(tx, key));
  await tx.entity.update({
    where: { key },
    data: removesEntity(request)
      ? {
          releasedDigest: null,
          claim: null,
          idpSlot: null,
          ...(isGone && { suspendedAt: null, suspensionReason: '' }),
          failing: [],
        }
      : {
          ...entityColumns(entity),
          ...complianceStatus(report, await grantedExceptions(tx, key, [revisionDigest ?? '']), now),
          releasedDigest: revisionDigest,
          registeredAt: request.entity.registeredAt ?? now,
          confirmedAt: kindOf(request).confirms ? now : undefined,
          idpSlot: entity.roles.includes('idp') ? idpSlot : null,
        },
  });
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
      const obstacle = whyNotReleasable(separation, actor, revision, assessment);
      if (obstacle) throw new Refusal('conflict', `Request ${request.number} cannot be released. ${obstacle}`);
      // Applied at once, so that the next request of the batch is checked against it.
      await applyRelease(tx, request, assessment);
      ready.set(requestId, request);
    }

    for (const request of ready.values()) await moveRequest(tx, actor, request, 'released');
    await enqueue(tx, 'publish', {});
  });
}
