import type { Transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { type Mail, seal } from './mail';
import { firstAttemptPriority } from './priority';

export async function queueMail(tx: Transaction, mail: Mail): Promise<void> {
  // The address of an erased account, which old requests still name.
  if (mail.to.endsWith('@erased.invalid')) return;
  await enqueue(tx, 'mail', { sealed: await seal(mail) }, { priority: await firstAttemptPriority(tx, mail) });
}
