import { db } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { publishedForm, type Registration } from '@/lib/metadata/forms/published-form';
import { exportErrors } from '@/lib/registry/revisions/export-errors';
import { revisionDigest } from '@/lib/registry/revisions/revision';
import { parseReview, parseSubmission } from '@/lib/registry/revisions/submission';
import { type Federation, practiceStatements } from '@/lib/registry/settings/get-federation';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { type CacheKey, revisionKeys } from '../select/cache-key';
import { emptyEntity } from './placeholder';
import { type Prepared, prepareEntity } from './prepared-entity';

/** An error in what the federation adds would exclude every entity, so it stops the publication instead. */
async function assertValidSettings(cacheKey: CacheKey, registration: Registration): Promise<void> {
  const sample = publishedForm(emptyEntity('urn:example:sample'), { ...registration, granted: [] });
  const { exclusion } = await prepareEntity(cacheKey, sample, null);
  if (exclusion)
    throw new Refusal(
      'unavailable',
      `The federation's registration authority or practice statement would not be valid in a feed, so nothing was signed. ${exclusion.reason}`,
    );
}

/** Each revision must still have the digest that its approval names, so the digest is computed again. */
export async function prepareRevisions(federation: Federation, digests: string[]): Promise<Prepared[]> {
  if (digests.length === 0) return [];
  const rows = await db().revision.findMany({
    where: { digest: { in: digests } },
    select: {
      digest: true,
      xml: true,
      submission: true,
      decision: { select: { verdict: true, review: true } },
      request: { select: { entity: { select: { entityID: true, registeredAt: true } } } },
    },
  });
  const keyOf = revisionKeys(federation);
  const prepared = [];
  for (const { digest, xml, decision, request, ...row } of rows) {
    const { entityID, registeredAt } = request.entity;
    const submission = revisionDigest({ xml, ...row }) === digest && parseSubmission(row.submission);
    if (!registeredAt || !submission || decision?.verdict !== 'approved' || removesEntity(submission))
      throw new Refusal(
        'unavailable',
        `The stored revision of ${entityID} is not the one that was approved. Nothing was signed.`,
      );
    const registration = {
      authority: federation.registrationAuthority,
      instant: registeredAt,
      policies: practiceStatements(federation),
      granted: parseReview(decision.review).granted,
    };
    const errors = submission.interfederation ? await exportErrors({ xml, submission }) : null;
    const entity = await prepareEntity(keyOf(digest), publishedForm(xml, registration), errors);
    if (entity.exclusion?.fromAllFeeds) await assertValidSettings(entity.cacheKey, registration);
    prepared.push(entity);
  }
  return prepared;
}
