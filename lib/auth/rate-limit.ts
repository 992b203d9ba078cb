import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { RateLimited } from '@/lib/errors';

const rateLimits = {
  'sign-in-emails-to-address': { max: 5, minutes: 15, label: 'sign-in emails to one address' },
  'sign-in-emails-from-ip': { max: 30, minutes: 15, label: 'sign-in emails from one IP address' },
  'provider-sign-ins': { max: 60, minutes: 1, label: 'sign-ins at an identity provider' },
  'second-factor-attempts': { max: 10, minutes: 30, label: 'second-factor attempts' },
  checks: { max: 120, minutes: 1, label: 'checks' },
  uploads: { max: 300, minutes: 60, label: 'uploads' },
  submissions: { max: 300, minutes: 60, label: 'submissions' },
  probes: { max: 30, minutes: 10, label: 'probes' },
};

/**
 * Counts one use, and refuses one too many. The count is in the database, so all web processes share it. Call it
 * outside a transaction: a use that then fails must count too. It is one statement, by the database's clock, on a table
 * that the migrations and backups know, which a library's store would not be.
 */
export async function limit(what: keyof typeof rateLimits, who: string): Promise<void> {
  const { max, minutes, label } = rateLimits[what];
  const [{ count, seconds }] = await db().$queryRaw<[{ count: number; seconds: number }]>`
    INSERT INTO "RateLimit" AS old (key, count, expires)
    VALUES (${sha256(`${what} ${who}`)}, 1, now() + make_interval(mins => ${minutes}::int))
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN old.expires > now() THEN old.count + 1 ELSE 1 END,
      expires = CASE WHEN old.expires > now() THEN old.expires ELSE excluded.expires END
    RETURNING count, ceil(extract(epoch FROM expires - now()))::int AS seconds`;
  if (count <= max) return;
  const span = (length: number): string => (length > 1 ? `${length} minutes` : 'a minute');
  throw new RateLimited(
    `The limit for ${label} is ${max} in ${span(minutes)}. Try again in ${span(Math.ceil(seconds / 60))}.`,
    seconds,
  );
}
