import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

/**
 * oidc-provider on loopback. Whoever comes to it is signed in with the claims last given to `signsIn`: the first set
 * in UserInfo, and the second in the ID token. Options:
 * - `advertises`: the client authentication methods in its discovery document
 * - `registered`: the only one that the client may use, and `refusal`, the answer to the other
 * - `userInfo`: whether it has that endpoint
 */
export async function startOidcProvider(callback, options = {}) {
  const {
    advertises = ['client_secret_basic', 'client_secret_post'],
    registered = 'client_secret_basic',
    refusal = { status: 401, headers: { 'www-authenticate': 'Basic realm="test"' }, error: 'invalid_client' },
    userInfo = true,
  } = options;
  const tokenRequests = [];
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  let claims, idTokenClaims;
  const provider = new Provider(url, {
    clients: [
      {
        client_id: 'portal',
        client_secret: 'client-secret',
        redirect_uris: [callback],
        token_endpoint_auth_method: registered,
      },
    ],
    clientAuthMethods: advertises,
    conformIdTokenClaims: false,
    claims: { email: ['email', 'email_verified', 'xms_edov'] },
    jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['cookie-key'] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    features: { devInteractions: { enabled: false }, userinfo: { enabled: userInfo } },
    findAccount: (_, accountId) => ({
      accountId,
      claims: (use) => (use === 'id_token' ? { sub: accountId, ...idTokenClaims } : claims),
    }),
  });
  const handle = provider.callback();
  server.on('request', async (request, response) => {
    if (request.url === '/token') {
      // oidc-provider takes either method from any client with a secret. Stricter providers do not.
      tokenRequests.push(request.headers.authorization ? 'client_secret_basic' : 'client_secret_post');
      if (tokenRequests.at(-1) !== registered) {
        const { status, headers, error } = refusal;
        response.writeHead(status, { 'content-type': error ? 'application/json' : 'text/plain', ...headers });
        return response.end(error ? JSON.stringify({ error }) : 'Unauthorized');
      }
    }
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
    tokenRequests,
    signsIn: (given, inIdToken = {}) => ([claims, idTokenClaims] = [given, inIdToken]),
    stop: () => server.close().closeAllConnections(),
  };
}
