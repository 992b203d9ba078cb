import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

/** oidc-provider on loopback. Whoever comes to it is signed in with the claims last given to `signsIn`. */
export async function startOidcProvider(callback) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  let claims;
  const provider = new Provider(url, {
    clients: [{ client_id: 'portal', client_secret: 'client-secret', redirect_uris: [callback] }],
    claims: { email: ['email', 'email_verified'] },
    jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['cookie-key'] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    features: { devInteractions: { enabled: false } },
    findAccount: (_, accountId) => ({ accountId, claims: () => claims }),
  });
  const handle = provider.callback();
  server.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return handle(request, response);
    const grant = new provider.Grant({ accountId: claims.sub, clientId: 'portal' });
    grant.addOIDCScope('openid email');
    const result = { login: { accountId: claims.sub }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  });
  return {
    url,
    env: {
      FEDREG_OIDC_ISSUER: url,
      FEDREG_OIDC_CLIENT_ID: 'portal',
      FEDREG_OIDC_CLIENT_SECRET: 'client-secret',
      FEDREG_OIDC_NAME: 'Staff login',
    },
    signsIn: (given) => (claims = given),
    stop: () => server.close().closeAllConnections(),
  };
}
