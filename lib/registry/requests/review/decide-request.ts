import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import type { ReviewItem } from '@/lib/compliance/model/paperwork';
import { asJson } from '@/lib/db/as-json';
import { transaction } from '@/lib/db/client';
import { Verdict } from '@/lib/db/generated/enums';
import { assertNoFieldErrors, Refusal } from '@/lib/errors';
import { digest, id, optional, text } from '@/lib/input';
import { assess, listErrors } from '@/lib/registry/revisions/assess';
import { compareWithBase } from '@/lib/registry/revisions/compare-revisions';
import { holdsAt } from '@/lib/registry/revisions/exceptions';
import { pendingExceptions } from '@/lib/registry/revisions/pending-exceptions';
import { reviewItemsFor } from '@/lib/registry/revisions/review-items';
import { readRevision } from '@/lib/registry/revisions/revision';
import { errorsWithout, type Review, type Submission } from '@/lib/registry/revisions/submission';
import { getFederation, getProfile } from '@/lib/registry/settings/get-federation';
import { auditSubject, lockRequest } from '../lock-request';
import { assertUnchanged, moveRequest, staleRequestError } from '../move-request';
import { whyNotAllowed } from './separation';

const reason = text(4000).trim().default('');

export const decideInput = z.object({
  requestId: id,
  revisionDigest: digest,
  verdict: z.enum(Verdict),
  reason,
  /** The requirement IDs of the ticked checklist items. */
  checked: z.array(z.string()).default([]),
  /** The URIs of the granted categories. */
  granted: z.array(z.string()).default([]),
  rulings: z
    .array(
      z.object({
        key: z.string(),
        granted: z.boolean(),
        reason,
        expires: optional(z.iso.date('Give the last day as a date.')),
      }),
    )
    .default([]),
});

export type DecideInput = z.infer<typeof decideInput>;

/** Takes from the input only what the revision asked for and the profile lists. */
function composeReview(input: DecideInput, submission: Submission, items: ReviewItem[]): Review {
  return {
    checked: items
      .filter((item) => input.checked.includes(item.requirement))
      .map(({ requirement, text }) => ({ requirement, text })),
    granted: submission.categories
      .filter(({ uri }) => input.verdict === 'approved' && input.granted.includes(uri))
      .map(({ attribute, uri }) => ({ attribute, uri })),
    rulings: submission.exceptions.flatMap(({ key, fault, requirement, message }) => {
      const ruling = input.rulings.find((given) => given.key === key);
      return ruling ? [{ ...ruling, ...(fault && { fault }), requirement, message }] : [];
    }),
  };
}

function missingParts(input: DecideInput, submission: Submission, items: ReviewItem[]): Record<string, string> {
  const missing: Record<string, string> = {};
  const approving = input.verdict === 'approved';
  submission.exceptions.forEach(({ key, requirement }, index) => {
    const ruling = input.rulings.find((given) => given.key === key);
    if (approving && !ruling) missing[`exception-${index}`] = `Grant or refuse the exception to ${requirement}.`;
    else if (approving && !ruling?.granted)
      missing[`exception-${index}`] = `With the exception to ${requirement} refused, ask for changes or reject.`;
    else if (ruling && !ruling.reason)
      missing[`exception-${index}`] = `Give a reason for your ruling on ${requirement}.`;
    else if (ruling && !holdsAt(ruling, new Date()))
      missing[`exception-${index}`] = 'Give a last day that has not passed.';
  });
  const unticked = items.map(({ requirement }) => requirement).filter((one) => !input.checked.includes(one));
  if (approving && unticked.length > 0)
    missing.checked = `Go through the whole checklist before you approve. Still open: ${unticked.join(', ')}.`;
  if (!approving && !input.reason) missing.reason = 'Give a reason. The registrant will read it.';
  return missing;
}

/** Approves, asks for changes to or rejects exactly the revision that the reviewer saw. */
export function decideRequest(actor: Actor, input: DecideInput): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'request.decide', input.requestId);
    if (request.status !== 'submitted') throw staleRequestError(request);
    assertUnchanged(request, input.revisionDigest);
    const revision = await readRevision(tx, input.revisionDigest);
    const refusal = whyNotAllowed((await getFederation(tx)).separation, actor, request, revision);
    if (refusal) throw new Refusal('forbidden', refusal);

    const profile = await getProfile(tx);
    const assessment = await assess(tx, profile, request.entity, revision);
    const { entity, errors } = assessment;
    const asked = { ...revision.submission, exceptions: pendingExceptions(revision.submission, assessment) };
    const items = reviewItemsFor(profile, entity, revision.submission, (await compareWithBase(tx, revision))?.changes);
    assertNoFieldErrors(missingParts(input, asked, items));
    const review = composeReview(input, asked, items);
    const open = errorsWithout(
      errors,
      review.rulings.filter(({ granted }) => granted),
    );
    if (input.verdict === 'approved' && open.length > 0)
      throw new Refusal('invalid', `These errors block approval. ${listErrors(open)}`);

    await tx.decision.create({
      data: {
        revisionDigest: revision.digest,
        verdict: input.verdict,
        reason: input.reason,
        review: asJson(review),
        reviewerId: actor.id,
      },
    });
    for (const { requirement, granted, reason, expires } of review.rulings) {
      await audit(tx, actor, granted ? 'exception.granted' : 'exception.refused', {
        ...auditSubject(request),
        after: { requirement, reason, revision: revision.digest, ...(expires && { expires }) },
      });
    }
    await moveRequest(tx, actor, request, input.verdict, {
      reason: input.reason,
      details: {
        checked: review.checked.map(({ requirement }) => requirement),
        granted: review.granted.map(({ uri }) => uri),
      },
    });
  });
}
