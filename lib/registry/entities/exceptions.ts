import type { Finding } from '@/lib/compliance/report';
import type { Transaction } from '@/lib/db/client';
import type { Review, Submission } from '@/lib/registry/requests/submission';

export interface GrantedException {
  requirement: string;
  message: string;
  reason: string;
  /** The last day on which it holds, in UTC. */
  expires?: string;
}

export function holdsAt({ expires }: { expires?: string }, now: Date): boolean {
  return !expires || now.toISOString().slice(0, 10) <= expires;
}

/** The last ruling on each error that was ever released with an exception. It outlives the changes after it. */
export async function grantedExceptions(
  tx: Transaction,
  entityKey: string,
  releasing: string[] = [],
): Promise<GrantedException[]> {
  const revisions = await tx.revision.findMany({
    where: {
      errors: { gt: 0 },
      OR: [{ digest: { in: releasing } }, { currentFor: { entityKey, status: { in: ['released', 'published'] } } }],
    },
    select: { submission: true, decision: { select: { review: true } } },
    orderBy: { createdAt: 'asc' },
  });
  const granted = revisions.flatMap(({ submission, decision }) =>
    (submission as unknown as Submission).exceptions.flatMap(({ key, requirement, message }) =>
      (decision?.review as unknown as Review).rulings
        .filter((ruling) => ruling.key === key && ruling.granted)
        .map(({ reason, expires }) => ({ requirement, message, reason, expires })),
    ),
  );
  return [...new Map(granted.map((one) => [one.requirement + one.message, one])).values()];
}

export function covers(exception: GrantedException, { requirement, message }: Finding): boolean {
  return exception.requirement === requirement && exception.message === message;
}
