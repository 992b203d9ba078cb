import { audit } from '@/lib/audit/audit';
import type { Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { type Cookie, ownCookie } from '@/lib/auth/cookie';
import { randomToken } from '@/lib/auth/secret';
import type { SignInMethod } from '@/lib/auth/sessions';

export const sessionSeconds = 7 * 24 * 60 * 60;

/** Every way of signing in ends here. If a second factor is required, the session allows nothing until it is given. */
export async function openSession(
  tx: Transaction,
  session: { userId: string; method: SignInMethod; device: string },
  token = randomToken(),
): Promise<Cookie> {
  const expires = new Date(Date.now() + sessionSeconds * 1000);
  await tx.session.create({ data: { ...session, tokenHash: sha256(token), expires } });
  await audit(tx, { id: session.userId }, 'session.opened', { after: { method: session.method } });
  return { ...(await ownCookie('session', tx)), value: token, maxAge: sessionSeconds };
}
