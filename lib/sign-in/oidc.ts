import * as client from 'openid-client';
import { z } from 'zod';
import { db, transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { email } from '@/lib/input';
import { log } from '@/lib/log';
import { discoverProvider, redeemCode } from './oidc-client';

/** What the browser keeps between the two halves of a sign-in. */
export const oidcAttempt = z.object({ state: z.string(), nonce: z.string(), verifier: z.string() });
type Attempt = z.infer<typeof oidcAttempt>;

export type Outcome = { userId: string } | { problem: 'unverified' | 'taken' };

async function provider(): Promise<{ server: client.Configuration; callback: string }> {
  const { baseUrl } = await db().federation.findFirstOrThrow();
  return { server: await discoverProvider(), callback: `${baseUrl}/sign-in/oidc/callback` };
}

export async function startOidc(): Promise<{ url: string; attempt: Attempt }> {
  const { server, callback } = await provider();
  const [state, nonce, verifier] = [client.randomState(), client.randomNonce(), client.randomPKCECodeVerifier()];
  const url = client.buildAuthorizationUrl(server, {
    redirect_uri: callback,
    scope: 'openid email',
    code_challenge: await client.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    state,
    nonce,
  });
  return { url: url.href, attempt: { state, nonce, verifier } };
}

/** `reason` is for the log, so it holds no address. */
type Verdict = { address: string } | { reason: string };

function verdictOf(given: unknown, verified: boolean, reason: string): Verdict {
  const address = email.safeParse(given).data;
  if (!address) return { reason: 'The provider sent no usable email claim.' };
  return verified ? { address } : { reason };
}

/** The address that the provider vouches for. A claim counts only for the `email` in the same response. */
async function verifiedAddress(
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

/** A verified address leads to the account the first time. From then on the subject does, so a reassigned address gets nothing. */
export async function finishOidc(query: string, { state, nonce, verifier }: Attempt): Promise<Outcome> {
  const { server, callback } = await provider();
  const tokens = await redeemCode(server, new URL(callback + query), {
    pkceCodeVerifier: verifier,
    expectedState: state,
    expectedNonce: nonce,
  });
  const idToken = found(tokens.claims(), 'ID token');
  const identity = { issuer: idToken.iss, subject: idToken.sub };
  const known = await db().oidcSubject.findUnique({ where: { issuer_subject: identity } });
  if (known) return known;

  const verdict = await verifiedAddress(server, idToken, tokens.access_token);
  if ('reason' in verdict) {
    log.warn(verdict, 'The OpenID Connect provider did not vouch for an email address');
    return { problem: 'unverified' };
  }
  return transaction(async (tx) => {
    const where = { email: verdict.address };
    const { id: userId } = await tx.user.upsert({ where, create: where, update: where });
    const { count } = await tx.oidcSubject.createMany({ data: { ...identity, userId }, skipDuplicates: true });
    return count > 0 ? { userId } : { problem: 'taken' };
  });
}
