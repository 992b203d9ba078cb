import type { Transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { type Mail, seal } from './mail';

export async function queueMail(tx: Transaction, mail: Mail): Promise<void> {
  await enqueue(tx, 'mail', { sealed: await seal(mail) });
}
