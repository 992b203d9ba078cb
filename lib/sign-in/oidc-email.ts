import * as client from 'openid-client';
import { email } from '@/lib/input';

/** `reason` is for the log, so it holds no address. */
type Verdict = { address: string } | { reason: string };

function verdictOf(given: unknown, verified: boolean, reason: string): Verdict {
  const address = email.safeParse(given).data;
  if (!address) return { reason: 'The provider sent no usable email claim.' };
  return verified ? { address } : { reason };
}

/** The address that the provider vouches for. A claim counts only for the `email` that stands beside it. */
export async function verifiedAddress(
  provider: client.Configuration,
  idToken: client.IDToken,
  accessToken: string,
): Promise<Verdict> {
  // Entra ID has no email_verified. Its xms_edov says that the owner of the address's domain is verified.
  const stated = idToken.email_verified ?? idToken.xms_edov ?? undefined;
  if (idToken.email && stated !== undefined)
    return verdictOf(idToken.email, stated === true, "The ID token's email_verified or xms_edov is not true.");

  const userInfo = provider.serverMetadata().userinfo_endpoint
    ? await client.fetchUserInfo(provider, accessToken, idToken.sub)
    : undefined;
  if (idToken.email && userInfo?.email && email.safeParse(idToken.email).data !== email.safeParse(userInfo.email).data)
    return { reason: 'The ID token and UserInfo have different email addresses.' };
  return verdictOf(
    userInfo?.email ?? idToken.email,
    userInfo?.email_verified === true && Boolean(userInfo.email),
    'Neither the ID token nor UserInfo has an email with email_verified. Entra ID needs the optional claim xms_edov.',
  );
}
