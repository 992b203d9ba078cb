import type { Finding } from '@/lib/compliance/model/report';
import type { Transaction } from '@/lib/db/client';
import { parseReview } from './submission';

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
      OR: [{ digest: { in: releasing } }, { currentFor: { entityKey, status: { in: ['released', 'published'] } } }],
    },
    select: { decision: { select: { review: true } } },
    orderBy: { createdAt: 'asc' },
  });
  const granted = revisions
    .flatMap(({ decision }) => parseReview(decision?.review).rulings)
    .filter((ruling) => ruling.granted)
    .map(({ requirement, message = '', reason, expires }) => ({ requirement, message, reason, expires }));
  return [...new Map(granted.map((one) => [one.requirement + one.message, one])).values()];
}

export function covers(exception: GrantedException, { requirement, message }: Finding): boolean {
  return exception.requirement === requirement && exception.message === message;
}
