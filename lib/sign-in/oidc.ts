import * as client from 'openid-client';
import { db, transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { log } from '@/lib/log';
import { verifiedAddress } from './oidc-email';
import { discoverProvider, redeemCode } from './oidc-client';

/** What the browser keeps between the two halves of a sign-in. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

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
