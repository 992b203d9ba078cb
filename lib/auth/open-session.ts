import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { type Cookie, portalCookie } from './cookie';
import { randomToken } from './secret';

export const sessionSeconds = 7 * 24 * 60 * 60;

/** Opens the same kind of session as next-auth does for a mailed link. */
export async function openSession(tx: Transaction, userId: string, baseUrl: string): Promise<Cookie> {
  const token = randomToken();
  await tx.session.create({
    data: { tokenHash: sha256(token), userId, expires: new Date(Date.now() + sessionSeconds * 1000) },
  });
  return portalCookie(baseUrl, 'session', token, sessionSeconds);
}
