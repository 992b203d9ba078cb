/**
 * The portal as a client of the OpenID Connect provider.
 *
 * Discovery lists the ways in which the provider takes a client secret, but not the one that this client is
 * registered for. So the portal tries each listed way, and starts with the one that worked last.
 */
import * as client from 'openid-client';
import { config } from '@/lib/config';
import { found } from '@/lib/errors';

const authentications = { client_secret_basic: client.ClientSecretBasic, client_secret_post: client.ClientSecretPost };
type Method = keyof typeof authentications;

let lastAccepted: Method | undefined;

function configure(metadata: client.ServerMetadata, method: Method): client.Configuration {
  const { issuer, clientId, clientSecret } = found(config().oidc, 'provider');
  const provider = new client.Configuration(metadata, clientId, undefined, authentications[method](clientSecret));
  const { timeout, execute } = optionsFor(issuer);
  provider.timeout = timeout;
  for (const apply of execute) apply(provider);
  return provider;
}

function optionsFor(issuer: string): { timeout: number; execute: ((provider: client.Configuration) => void)[] } {
  // The settings allow http on loopback alone.
  const insecure = new URL(issuer).protocol === 'http:' ? [client.allowInsecureRequests] : [];
  return { timeout: 10, execute: [client.enableNonRepudiationChecks, ...insecure] };
}

export async function discoverProvider(): Promise<client.Configuration> {
  const { issuer, clientId } = found(config().oidc, 'provider');
  const provider = await client.discovery(new URL(issuer), clientId, undefined, undefined, optionsFor(issuer));
  // The library would accept every tenant as an issuer, and each could then link a subject of its own to one account.
  if (provider.serverMetadata().issuer.includes('{tenantid}'))
    throw new Error('FEDREG_OIDC_ISSUER stands for every Entra ID tenant. Give the issuer of your own tenant.');
  return provider;
}

function methodsToTry({ token_endpoint_auth_methods_supported: listed }: client.ServerMetadata): Method[] {
  const known = Object.keys(authentications) as Method[];
  const shared = known.filter((method) => listed?.includes(method));
  return (shared.length > 0 ? shared : known).sort((a, b) => Number(b === lastAccepted) - Number(a === lastAccepted));
}

/** What the token endpoint answered, if it may mean that the client did not authenticate in the registered way. */
function clientRefusal(error: unknown): string | undefined {
  // A provider that does not read the Authorization header misses the client_id, and answers invalid_request.
  if (error instanceof client.ResponseBodyError)
    return error.status === 401 || ['invalid_client', 'unauthorized_client', 'invalid_request'].includes(error.error)
      ? error.error
      : undefined;
  if (error instanceof client.WWWAuthenticateChallengeError) return `HTTP ${error.status}`;
  const response = error instanceof client.ClientError ? error.cause : undefined;
  return response instanceof Response && response.status === 401 ? 'HTTP 401' : undefined;
}

/** A provider authenticates the client before it looks at the code, so a refused try leaves the code unused. */
export async function redeemCode(
  provider: client.Configuration,
  callback: URL,
  checks: client.AuthorizationCodeGrantChecks,
): ReturnType<typeof client.authorizationCodeGrant> {
  const metadata = provider.serverMetadata();
  const refusals = [];
  for (const method of methodsToTry(metadata)) {
    try {
      const tokens = await client.authorizationCodeGrant(configure(metadata, method), callback, checks);
      lastAccepted = method;
      return tokens;
    } catch (error) {
      const refusal = clientRefusal(error);
      if (!refusal) throw error;
      refusals.push(`${method}: ${refusal}`);
    }
  }
  throw new Error(
    `The provider refused the portal's token request (${refusals.join(', ')}). Check FEDREG_OIDC_CLIENT_ID and FEDREG_OIDC_CLIENT_SECRET, and that the client is registered to use a secret.`,
  );
}
