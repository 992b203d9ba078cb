import * as client from 'openid-client';
import { config } from '@/lib/config';
import { db, transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { email } from '@/lib/input';

/** What the browser keeps between the two halves of a sign-in. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

export type Outcome = { userId: string } | { problem: 'unverified' | 'taken' };

async function provider(): Promise<{ server: client.Configuration; callback: string }> {
  const { issuer, clientId, clientSecret } = found(config().oidc, 'provider');
  const url = new URL(issuer);
  const { baseUrl } = await db().federation.findFirstOrThrow();
  const server = await client.discovery(url, clientId, undefined, client.ClientSecretBasic(clientSecret), {
    timeout: 10,
    // The settings allow http on loopback alone.
    execute: [client.enableNonRepudiationChecks, ...(url.protocol === 'http:' ? [client.allowInsecureRequests] : [])],
  });
  return { server, callback: `${baseUrl}/sign-in/oidc/callback` };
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

/** A verified address leads to the account the first time. From then on the subject does, so a reassigned address gets nothing. */
export async function finishOidc(query: string, { state, nonce, verifier }: Attempt): Promise<Outcome> {
  const { server, callback } = await provider();
  const tokens = await client.authorizationCodeGrant(server, new URL(callback + query), {
    pkceCodeVerifier: verifier,
    expectedState: state,
    expectedNonce: nonce,
  });
  const idToken = found(tokens.claims(), 'ID token');
  const identity = { issuer: idToken.iss, subject: idToken.sub };
  const known = await db().oidcSubject.findUnique({ where: { issuer_subject: identity } });
  if (known) return known;

  const claims = idToken.email ? idToken : await client.fetchUserInfo(server, tokens.access_token, idToken.sub);
  const address = email.safeParse(claims.email).data;
  if (!address || claims.email_verified !== true) return { problem: 'unverified' };
  return transaction(async (tx) => {
    const where = { email: address };
    const { id: userId } = await tx.user.upsert({ where, create: where, update: where });
    const { count } = await tx.oidcSubject.createMany({ data: { ...identity, userId }, skipDuplicates: true });
    return count > 0 ? { userId } : { problem: 'taken' };
  });
}
