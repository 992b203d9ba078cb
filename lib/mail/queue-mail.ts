import type { Transaction } from '@/lib/db/client';
import { dequeue, enqueue } from '@/lib/jobs/enqueue';
import { type Mail, seal, unseal } from './mail';

// pg-boss takes the highest priority first, and within a priority the oldest job. Priority 0 is that of emails which
// Fedreg 0.1 queued, whether or not they have been tried.
export const priorities = { firstAttempt: 1, signInRetry: -1, retry: -2 };

/** A new sign-in link goes before all that waits, since the waiting emails may be sign-in links that are slow to fail. */
async function firstAttemptPriority(tx: Transaction, { signIn }: Mail): Promise<number> {
  if (!signIn) return priorities.firstAttempt;
  const [{ highest }] = await tx.$queryRaw<[{ highest: number | null }]>`
    SELECT max(priority) AS highest FROM pgboss.job WHERE name = 'mail' AND state < 'active'`;
  return Math.max(highest ?? 0, priorities.firstAttempt) + 1;
}

export async function queueMail(tx: Transaction, mail: Mail): Promise<void> {
  // The address of an erased account, which old requests still name.
  if (mail.to.endsWith('@erased.invalid')) return;
  await enqueue(tx, 'mail', { sealed: await seal(mail) }, { priority: await firstAttemptPriority(tx, mail) });
}

/** Keeps an erasure apart from the end of a failed attempt, which would otherwise store the erased address again. */
export async function lockMailQueue(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.mail'))`;
}

/** Removes the emails to this address that were given up, and the waiting ones, which could be given up later. */
export async function eraseMailTo(tx: Transaction, address: string): Promise<void> {
  await lockMailQueue(tx);
  await tx.undeliveredEmail.deleteMany({ where: { recipient: address } });
  const waiting = await tx.$queryRaw<{ id: string; sealed: string }[]>`
    SELECT id, data->>'sealed' AS sealed FROM pgboss.job WHERE name = 'mail' AND state < 'completed'`;
  for (const { id, sealed } of waiting) {
    // An email that was sealed under another secret must not prevent an erasure.
    const mail = await unseal(sealed).catch(() => undefined);
    if (mail?.to === address) await dequeue(tx, 'mail', id);
  }
}
