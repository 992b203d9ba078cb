import type { Transaction } from '@/lib/db/client';
import type { Mail } from './mail';

// pg-boss takes the highest priority first, and within a priority the oldest job. Priority 0 is that of email which
// Fedreg 0.1 queued, whether or not it has been tried.
const priorities = { firstAttempt: 1, signInRetry: -1, retry: -2 };

/** A new sign-in link goes before all that waits, since the waiting emails may be sign-in links that are slow to fail. */
export async function firstAttemptPriority(tx: Transaction, { signIn }: Mail): Promise<number> {
  if (!signIn) return priorities.firstAttempt;
  const [{ highest }] = await tx.$queryRaw<[{ highest: number | null }]>`
    SELECT max(priority) AS highest FROM pgboss.job WHERE name = 'mail' AND state < 'active'`;
  return Math.max(highest ?? 0, priorities.firstAttempt) + 1;
}

export function retryPriority(signIn: boolean): number {
  return signIn ? priorities.signInRetry : priorities.retry;
}
