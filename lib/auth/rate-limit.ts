import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { RateLimited } from '@/lib/errors';

const rateLimits = {
  'sign-in mail to one address': { most: 5, minutes: 15 },
  'sign-in mail from one place': { most: 30, minutes: 15 },
  'sign-ins at an identity provider': { most: 60, minutes: 1 },
  'tries of a second factor': { most: 10, minutes: 30 },
  checks: { most: 120, minutes: 1 },
  uploads: { most: 300, minutes: 60 },
  submissions: { most: 300, minutes: 60 },
  probes: { most: 30, minutes: 10 },
};

/**
 * Counts one use, and refuses one too many. The count is in the database, so all web processes share it. Call it
 * outside a transaction: a use that then fails must count too. It is one statement, by the database's clock, on a table
 * that the migrations and backups know, which a library's store would not be.
 */
export async function limit(what: keyof typeof rateLimits, who: string): Promise<void> {
  const { most, minutes } = rateLimits[what];
  const [{ count, seconds }] = await db().$queryRaw<[{ count: number; seconds: number }]>`
    INSERT INTO "RateLimit" AS old (key, count, expires)
    VALUES (${sha256(`${what} ${who}`)}, 1, now() + make_interval(mins => ${minutes}::int))
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN old.expires > now() THEN old.count + 1 ELSE 1 END,
      expires = CASE WHEN old.expires > now() THEN old.expires ELSE excluded.expires END
    RETURNING count, ceil(extract(epoch FROM expires - now()))::int AS seconds`;
  if (count <= most) return;
  const span = (length: number): string => (length > 1 ? `${length} minutes` : 'a minute');
  throw new RateLimited(
    `The limit for ${what} is ${most} in ${span(minutes)}. Try again in ${span(Math.ceil(seconds / 60))}.`,
    seconds,
  );
}
