import { cookies, headers } from 'next/headers';
import { userAgent } from 'next/server';
import { audit } from '@/lib/audit/audit';
import { transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { ownCookie } from './cookie';
import { randomToken } from './secret';
import type { SignInMethod } from './sessions';

export const sessionSeconds = 7 * 24 * 60 * 60;

/** Every way of signing in ends here. Where a second factor is due, the session is of no use until that is given. */
export async function storeSession(
  { sessionToken, userId, expires }: { sessionToken: string; userId: string; expires: Date },
  method: SignInMethod,
): Promise<void> {
  const { browser, os } = userAgent({ headers: await headers() });
  const device = [browser.name, os.name].filter(Boolean).join(' on ').slice(0, 100);
  await transaction(async (tx) => {
    await tx.session.create({ data: { tokenHash: sha256(sessionToken), userId, expires, method, device } });
    await audit(tx, { id: userId }, 'session.opened', { after: { method } });
  });
}

/** For the ways of signing in that next-auth does not handle. */
export async function openSession(userId: string, method: SignInMethod): Promise<void> {
  const session = { sessionToken: randomToken(), userId, expires: new Date(Date.now() + sessionSeconds * 1000) };
  await storeSession(session, method);
  (await cookies()).set({ ...(await ownCookie('session')), value: session.sessionToken, expires: session.expires });
}
