import type { Transaction } from '@/lib/db/client';
import type { Upstream } from '@/lib/db/generated/client';
import { queueMail } from '@/lib/mail/queue-mail';
import { daysAfter } from '@/lib/registry/entities/periods';

const warningDays = 3;

/** After a failed fetch: once when the copy is near its end, and once when it has ended. */
export async function warnAdmins(
  tx: Transaction,
  { id, name, url, validUntil }: Upstream,
  failure: string,
  now: Date,
): Promise<void> {
  if (!validUntil || validUntil > daysAfter(now, warningDays)) return;
  const ended = validUntil <= now;
  const key = `upstream ${id} ${validUntil.toISOString()} ${ended ? 'ended' : 'ending'}`;
  if ((await tx.reminder.createMany({ data: { key }, skipDuplicates: true })).count === 0) return;
  const time = `${validUntil.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  const subject = `The copy of ${name} ${ended ? 'expired' : 'will expire'} on ${time}`;
  const effect = ended ? 'Its entities are no longer published.' : 'Its entities will then no longer be published.';
  const body = `${subject}. ${effect}\n\nThe last fetch of ${url} failed. ${failure}`;
  for (const { email } of await tx.user.findMany({ where: { roles: { has: 'admin' } } }))
    await queueMail(tx, { to: email, subject, body, path: '/admin/upstreams' });
}
