import { db } from '@/lib/db/client';
import { unseal } from '@/lib/mail/mail';

/** Empties the mail queue, and returns what was in it. */
export async function takeMail() {
  const jobs = await db().$queryRaw<
    { sealed: string }[]
  >`DELETE FROM pgboss.job WHERE name = 'mail' RETURNING data->>'sealed' AS sealed`;
  return Promise.all(jobs.map(({ sealed }) => unseal(sealed)));
}
