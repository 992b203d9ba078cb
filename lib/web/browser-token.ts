import { cookies } from 'next/headers';
import { ownCookie } from '@/lib/auth/cookie';
import { randomToken } from '@/lib/auth/secret';
import { exchangeMinutes } from '@/lib/saml/exchange';

/** The secret that ties SAML exchanges to this browser, if it has begun one. */
export async function findBrowserToken(): Promise<string | undefined> {
  return (await cookies()).get((await ownCookie('browser')).name)?.value || undefined;
}

/** For an action that begins an exchange. The token is kept, so that exchanges in two tabs both work. */
export async function browserToken(): Promise<string> {
  const value = (await findBrowserToken()) ?? randomToken();
  (await cookies()).set({ ...(await ownCookie('browser')), value, maxAge: 2 * exchangeMinutes * 60 });
  return value;
}
