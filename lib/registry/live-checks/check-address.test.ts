import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { checkTarget } from '@/lib/probes/check-target';
import { tryOldProtocols } from '@/lib/probes/old-protocols';
import { goodIdp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { withCertificate } from '@/test/metadata/new-certificate';
import { read } from '@/test/metadata/test-rule';
import { redirectTo, startNetwork } from '@/test/network';
import { startTlsServers } from '@/test/tls-servers';
import { probe } from './check-address';

const host = 'idp.example.org';
const none = { 'SSL 2': false, 'SSL 3': false, 'TLS 1.0': false, 'TLS 1.1': false };
let network, tls;
beforeAll(async () => {
  network = await startNetwork([host]);
  tls = await startTlsServers(network, host);
  for (const [name, value] of Object.entries(network.env)) vi.stubEnv(name, value);
});
afterAll(() => [network.stop(), tls.stop(), vi.unstubAllEnvs()]);

test.each([
  ['good', {}],
  ['expired', { chainFault: 'CERT_HAS_EXPIRED' }],
  ['selfSigned', { chainFault: 'DEPTH_ZERO_SELF_SIGNED_CERT' }],
  ['wrongName', { namesHost: false }],
  ['alsoOld', { oldProtocols: { ...none, 'TLS 1.0': true, 'TLS 1.1': true } }],
  ['onlyTls10', { outdated: true, oldProtocols: { ...none, 'TLS 1.0': true } }],
])('a TLS server that is %s is seen as that', async (name, faults) => {
  expect((await probe('tls', tls.origins[name])).facts).toMatchObject({
    ...{ outdated: false, chainFault: null, namesHost: true, oldProtocols: none },
    ...faults,
  });
});

test("a server's key has the fingerprint that it has in metadata", async () => {
  const [key] = (await read(withCertificate(idp(), tls.certificate))).keys;
  expect((await probe('tls', tls.origins.good)).facts.keyFingerprint).toBe(key.keyFingerprint);
});

test('silence is no refusal', async () => {
  expect(await probe('tls', tls.origins.silent, 100)).toEqual({ unreachable: expect.stringContaining('no answer') });
  const answers = await tryOldProtocols(await checkTarget(tls.origins.silent), 50);
  expect(Object.values(answers)).toEqual([null, null, null, null]);
});

test('the hellos of SSL 2 and 3 are recognised, on a stand-in, since no OpenSSL of today speaks them', async () => {
  const answer = (hello) => (hello[0] >= 0x80 ? '8020040001000200000000' : '160300002a020000260300');
  const server = createServer((socket) => socket.once('data', (hello) => socket.end(answer(hello), 'hex')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const answers = await tryOldProtocols(await checkTarget(`https://${host}:${server.address().port}`), 10_000);
  server.close();
  expect(answers).toEqual({ ...none, 'SSL 2': true, 'SSL 3': true });
});

const png = Buffer.from(/base64,([^<]*)/.exec(goodIdp)[1], 'base64');
function endless(response) {
  const more = () => response.write(Buffer.alloc(65_536), (error) => error ?? more());
  more();
}

test.each([
  ['metadata', idp({ entityID: `https://${host}/it` }), { facts: { keys: [expect.any(String)] } }],
  ['metadata', goodIdp, { wrong: /another entityID/ }],
  ['metadata', idp({ entityID: `https://${host}/it`, extensions: '<md:Nonsense/>' }), { wrong: /not valid/ }],
  ['metadata', '<html></html>', { wrong: /not the metadata/ }],
  ['metadata', undefined, { wrong: /404/ }],
  ['metadata', endless, { wrong: /larger than/ }],
  ['logo', png, { facts: { mediaType: 'image/png', width: 300, height: 300, bytes: png.length }, copy: png }],
  ['logo', '<html></html>', { wrong: /no PNG/ }],
  ['page', endless, { facts: { status: 200 } }],
  ['page', undefined, { facts: { status: 404 } }],
  ['page', redirectTo('/it'), { unreachable: /redirects more than/ }],
])('a probe of kind %s reports answer %#', async (kind, page, expected) => {
  network.pages.set(`${host}/it`, page);
  const result = await probe(kind, `https://${host}/it`);
  const [[field, value]] = Object.entries(expected);
  if (value instanceof RegExp) expect(result[field]).toMatch(value);
  else expect(result).toMatchObject(expected);
});

test('a page under an untrusted certificate fails, and a host that the operator has not allowed is not reached', async () => {
  expect((await probe('page', tls.origins.selfSigned)).wrong).toContain('not trusted');
  vi.stubEnv('FEDREG_PROBE_ALLOW', '');
  expect((await probe('tls', tls.origins.good)).unreachable).toContain('private or special');
});
