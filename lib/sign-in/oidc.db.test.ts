import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { useFederation } from '@/test/federation';
import { startOidcProvider } from '@/test/oidc-provider';
import { finishOidc, startOidc } from './oidc';

useFederation();
afterEach(() => vi.unstubAllEnvs());

const callback = 'https://fed.example.org/sign-in/oidc/callback';
const [basic, post] = ['client_secret_basic', 'client_secret_post'];
const [ann, bob] = ['ann@example.org', 'bob@example.org'];
const verified = { email: ann, email_verified: true };

async function useProvider(options) {
  const provider = await startOidcProvider(callback, options);
  onTestFinished(provider.stop);
  for (const [name, value] of Object.entries(provider.env)) vi.stubEnv(name, value);
  return provider;
}

/** Follows the redirects as a browser does, and gives the arguments of `finishOidc`. */
async function authorise() {
  const { url, attempt } = await startOidc();
  const cookies = new Map();
  let place = new URL(url);
  while (!place.href.startsWith(callback)) {
    const response = await fetch(place, { redirect: 'manual', headers: { cookie: [...cookies.values()].join('; ') } });
    for (const line of response.headers.getSetCookie()) cookies.set(line.split('=')[0], line.split(';')[0]);
    expect(response.status).toBe(303);
    place = new URL(response.headers.get('location'), place);
  }
  return [place.search, attempt];
}

/** The address of the account that opens, or the problem. */
async function signIn(provider, userInfo = verified, idToken = {}) {
  await db().oidcSubject.deleteMany();
  provider.signsIn({ sub: 'one', ...userInfo }, idToken);
  const { userId, problem } = await finishOidc(...(await authorise()));
  return problem ?? (await db().user.findUniqueOrThrow({ where: { id: userId } })).email;
}

test.each([
  ['both claims only in UserInfo', {}, verified, ann],
  ['both claims only in the ID token', verified, {}, ann],
  ['email_verified only in UserInfo, as at Okta', { email: ann }, verified, ann],
  ['the same, with the address in another case', { email: 'Ann@Example.org' }, verified, ann],
  ['another address verified in UserInfo', { email: bob }, verified, 'unverified'],
  ['email_verified without an address in UserInfo', { email: ann }, { email_verified: true }, 'unverified'],
  ['email_verified without an address in the ID token', { email_verified: true }, { email: ann }, 'unverified'],
  ['a denial in the ID token', { email: ann, email_verified: false }, verified, 'unverified'],
  ['a denial in UserInfo', { email: ann }, { email: ann, email_verified: false }, 'unverified'],
  ['a denial as a string', { email: ann }, { email: ann, email_verified: 'false' }, 'unverified'],
  ['xms_edov, as at Entra ID', { email: ann, xms_edov: true }, { email: ann }, ann],
  ['xms_edov, and another address in UserInfo', { email: ann, xms_edov: true }, { email: bob }, ann],
  ['no xms_edov', { email: ann }, { email: ann }, 'unverified'],
  ['xms_edov false', { email: ann, xms_edov: false }, { email: ann }, 'unverified'],
  ['xms_edov without an address', { xms_edov: true }, { email: ann }, 'unverified'],
  ['xms_edov against email_verified', { email: ann, xms_edov: true, email_verified: false }, {}, 'unverified'],
])('a first sign-in with %s', async (_, idToken, userInfo, outcome) => {
  expect(await signIn(await useProvider(), userInfo, idToken)).toBe(outcome);
});

test('a provider without UserInfo is judged by its ID token', async () => {
  const provider = await useProvider({ userInfo: false });
  expect(await signIn(provider, {}, verified)).toBe(ann);
  expect(await signIn(provider, {}, { email: ann })).toBe('unverified');
});

test.each([basic, post])('a provider that advertises only %s gets only that', async (method) => {
  const provider = await useProvider({ advertises: [method], registered: method });
  expect(await signIn(provider)).toBe(ann);
  expect(provider.tokenRequests).toEqual([method]);
});

test.each([
  ['a challenge', undefined],
  ['401 and invalid_client', { status: 401, error: 'invalid_client' }],
  ['400 and invalid_client', { status: 400, error: 'invalid_client' }],
  ['unauthorized_client', { status: 400, error: 'unauthorized_client' }],
  ['invalid_request', { status: 400, error: 'invalid_request' }],
  ['a bare 401', { status: 401 }],
])('of two advertised methods the registered one is found after %s, and remembered', async (_, refusal) => {
  for (const registered of [basic, post]) {
    const provider = await useProvider({ registered, refusal });
    expect(await signIn(provider)).toBe(ann);
    provider.tokenRequests.length = 0;
    expect(await signIn(provider)).toBe(ann);
    expect(provider.tokenRequests).toEqual([registered]);
  }
});

test('a wrong secret is named as the likely cause', async () => {
  const provider = await useProvider();
  vi.stubEnv('FEDREG_OIDC_CLIENT_SECRET', 'wrong');
  await expect(signIn(provider)).rejects.toThrow(/client_secret_post: .*FEDREG_OIDC_CLIENT_SECRET/);
  expect(provider.tokenRequests.toSorted()).toEqual([basic, post]);
});

test('a used code and a wrong nonce are refused without a second try', async () => {
  const provider = await useProvider();
  await signIn(provider);
  provider.tokenRequests.length = 0;
  const [query, attempt] = await authorise();
  await expect(finishOidc(query, { ...attempt, nonce: 'other' })).rejects.toMatchObject({
    cause: { message: expect.stringContaining('nonce') },
  });
  await expect(finishOidc(query, attempt)).rejects.toMatchObject({ error: 'invalid_grant' });
  expect(provider.tokenRequests).toEqual([basic, basic]);
});

test("Entra ID's issuer for all tenants is refused", async () => {
  await useProvider();
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ issuer: `${url}/{tenantid}/v2.0` })),
  );
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  // Given the document's own address, the library takes the issuer in it, as it does at Microsoft's host.
  vi.stubEnv('FEDREG_OIDC_ISSUER', `${url}/common/v2.0/.well-known/openid-configuration`);
  await expect(startOidc()).rejects.toThrow('Give the issuer of your own tenant');
});
