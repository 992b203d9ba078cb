import { cookies } from 'next/headers';
import { cookieName, portalCookie } from '@/lib/auth/cookie';
import { randomToken } from '@/lib/auth/secret';
import { findFederation, getFederation } from '@/lib/registry/federation/get-federation';
import { exchangeMinutes } from '@/lib/saml/exchange';

/** The secret that ties SAML exchanges to this browser, if it has begun one. */
export async function findBrowserToken(): Promise<string | undefined> {
  const secure = (await findFederation())?.baseUrl.startsWith('https:') ?? false;
  return (await cookies()).get(cookieName('browser', secure))?.value || undefined;
}

/** For an action that begins an exchange. The token is kept, so that exchanges in two tabs both work. */
export async function browserToken(): Promise<string> {
  const token = (await findBrowserToken()) ?? randomToken();
  (await cookies()).set(portalCookie((await getFederation()).baseUrl, 'browser', token, 2 * exchangeMinutes * 60));
  return token;
}
