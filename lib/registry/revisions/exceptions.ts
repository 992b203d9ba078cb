import type { Finding } from '@/lib/compliance/model/report';
import type { Transaction } from '@/lib/db/client';
import { parseReview } from './submission';

export interface GrantedException {
  requirement: string;
  /** Absent from a ruling of version 0.1.0, which names the error by its message at the time. */
  fault?: string;
  message: string;
  reason: string;
  /** The last day on which it holds, in UTC. */
  expires?: string;
}

export function holdsAt({ expires }: { expires?: string }, now: Date): boolean {
  return !expires || now.toISOString().slice(0, 10) <= expires;
}

/** The rulings on each error that was ever released with an exception, oldest first. Each outlives later changes. */
export async function grantedExceptions(
  tx: Transaction,
  entityKey: string,
  releasing: string[] = [],
): Promise<GrantedException[]> {
  const revisions = await tx.revision.findMany({
    where: {
      OR: [{ digest: { in: releasing } }, { currentFor: { entityKey, status: { in: ['released', 'published'] } } }],
    },
    select: { decision: { select: { review: true } } },
    orderBy: { createdAt: 'asc' },
  });
  return revisions
    .flatMap(({ decision }) => parseReview(decision?.review).rulings)
    .filter((ruling) => ruling.granted)
    .map(({ requirement, fault, message = '', reason, expires }) => ({ requirement, fault, message, reason, expires }));
}

/** The latest of these exceptions that is about this finding. */
export function exceptionFor(exceptions: GrantedException[], finding: Finding): GrantedException | undefined {
  return exceptions.findLast(({ requirement, fault, message }) =>
    fault ? fault === finding.fault : requirement === finding.requirement && message === finding.released?.message,
  );
}

/** Those that one of these findings needs. */
export function neededExceptions(exceptions: GrantedException[], findings: Finding[]): GrantedException[] {
  return [...new Set(findings.flatMap((finding) => exceptionFor(exceptions, finding) ?? []))];
}
