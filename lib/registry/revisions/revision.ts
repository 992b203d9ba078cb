import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { parseReview, parseSubmission, type Review, type Submission } from './submission';

export interface RevisionContent {
  source: string;
  xml: string;
  submission: Submission;
}

export interface StoredRevision extends RevisionContent {
  digest: string;
  createdAt: Date;
  submittedBy: { id: string; email: string };
  decision: StoredDecision | null;
}

export interface StoredDecision {
  verdict: 'approved' | 'changes_requested' | 'rejected';
  reason: string;
  review: Review;
  createdAt: Date;
  reviewer: { id: string; email: string };
}

/** A revision's name. It covers the form and the documents too, since a decision is about all of them. */
export function revisionDigest({ xml, submission }: { xml: string; submission: unknown }): string {
  return digestOf({ xml, submission });
}

export async function readRevision(tx: Transaction, digest: string): Promise<StoredRevision> {
  const person = { select: { id: true, email: true } };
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
