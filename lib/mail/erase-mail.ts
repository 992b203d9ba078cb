import type { Transaction } from '@/lib/db/client';
import { dequeue } from '@/lib/jobs/enqueue';
import { lockMailQueue } from './lock-mail-queue';
import { unseal } from './mail';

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
