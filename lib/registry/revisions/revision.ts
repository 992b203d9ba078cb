import type { Transaction } from '@/lib/db/client';
import type { Decision } from '@/lib/db/generated/client';
import { digestOf } from '@/lib/digest';
import { person, type Person } from '@/lib/registry/organisations/details';
import { parseReview, parseSubmission, type Review, type Submission } from './submission';

export interface RevisionContent {
  source: string;
  xml: string;
  submission: Submission;
}

export interface StoredRevision extends RevisionContent {
  digest: string;
  createdAt: Date;
  submittedBy: Person;
  decision: StoredDecision | null;
}

export type StoredDecision = Omit<Decision, 'review'> & { review: Review; reviewer: Person };

/** Identifies a revision. It covers the form and the documents too, since a decision is about all of them. */
export function revisionDigest({ xml, submission }: { xml: string; submission: unknown }): string {
  return digestOf({ xml, submission });
}

export async function readRevision(tx: Transaction, digest: string): Promise<StoredRevision> {
  const { submission, decision, ...revision } = await tx.revision.findUniqueOrThrow({
    where: { digest },
    omit: { upload: true },
    include: { submittedBy: person, decision: { include: { reviewer: person } } },
  });
  return {
    ...revision,
    submission: parseSubmission(submission),
    decision: decision && { ...decision, review: parseReview(decision.review) },
  };
}
