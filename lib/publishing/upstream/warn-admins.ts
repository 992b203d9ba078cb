import type { Transaction } from '@/lib/db/client';
import type { Upstream } from '@/lib/db/generated/client';
import { isFirstTime, tell } from '@/lib/mail/tell';
import { daysAfter, utcMinute } from '@/lib/text/dates';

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
  if (!(await isFirstTime(tx, key))) return;
  const subject = `The copy of ${name} ${ended ? 'expired' : 'will expire'} on ${utcMinute(validUntil)}`;
  const effect = ended ? 'Its entities are no longer published.' : 'Its entities will then no longer be published.';
  const body = `${subject}. ${effect}\n\nThe last fetch of ${url} failed. ${failure}`;
  await tell(tx, null, { roles: { has: 'admin' } }, { subject, body, path: '/admin/upstreams' });
}
