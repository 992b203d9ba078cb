import { brotliCompressSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { config } from '@/lib/config';
import { redirectTo, startNetwork } from '@/test/network';
import { probesPerMinute } from './admit';
import { checkTarget } from './check-target';
import { guardedFetch } from './guarded-fetch';
import { lookupTxt } from './ask-dns';

let network;
beforeAll(async () => {
  network = await startNetwork(['a.test', 'b.test']);
  network.pages.set('a.test/', 'Hello');
});
beforeEach(() => {
  for (const name in network.env) vi.stubEnv(name, network.env[name]);
  network.seen.length = 0;
});
afterAll(() => network.stop());

const failure = (attempt) =>
  attempt.then(
    () => 'none',
    ({ code }) => code,
  );
const fetched = () => network.seen.filter((line) => line.startsWith('GET'));

test('it follows redirects, and keeps credentials from another origin', async () => {
  network.pages.set('a.test/go', redirectTo('https://b.test/here'));
  network.pages.set('b.test/here', (response, { headers }) =>
    response.end(`${headers.accept} ${headers.authorization}`),
  );
  const answer = await guardedFetch('http://a.test/go', { headers: { Accept: 'text/xml', Authorization: 'x' } });
  expect([answer.status, answer.url, answer.body.toString()]).toEqual([
    200,
    'https://b.test/here',
    'text/xml undefined',
  ]);
  expect(await guardedFetch('http://a.test/go', { followRedirects: false })).toMatchObject({
    status: 302,
    headers: { location: 'https://b.test/here' },
  });
  network.pages.set('a.test/loop', redirectTo('/loop'));
  await expect(guardedFetch('http://a.test/loop')).rejects.toThrow('more than 5 times');
});

test('off means no query and no connection', async () => {
  vi.stubEnv('FEDREG_PROBES', 'off');
  for (const probe of [guardedFetch, checkTarget, lookupTxt])
    expect(await failure(probe('http://a.test/'))).toBe('off');
  expect(network.seen).toEqual([]);
});

test.each(['a.test', '127.0.0.1', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]', 'localhost'])(
  'loopback as %s is refused unless listed',
  async (host) => {
    vi.stubEnv('FEDREG_PROBE_ALLOW', '');
    expect(await failure(guardedFetch(`http://${host}/`))).toBe('refused');
    expect(fetched()).toEqual([]);
  },
);

test.each(['ftp://a.test:80/', 'data:,x', 'http://user:word@a.test/'])(
  '%s is refused, also after a redirect',
  async (url) => {
    expect(await failure(guardedFetch(url))).toBe('refused');
    network.pages.set('b.test/on', redirectTo(url));
    expect(await failure(guardedFetch('http://b.test/on'))).toBe('refused');
  },
);

test("a redirect's address is checked again", async () => {
  network.pages.set('b.test/in', (response) => {
    vi.stubEnv('FEDREG_PROBE_ALLOW', '');
    redirectTo('http://a.test/')(response);
  });
  expect(await failure(guardedFetch('http://b.test/in'))).toBe('refused');
  expect(fetched()).toEqual(['GET b.test/in']);
});

test('one refused address among several refuses the host', async () => {
  network.records.set('A mixed.test', ['127.0.0.1']);
  network.records.set('AAAA mixed.test', ['::1']);
  expect(await failure(checkTarget('http://mixed.test/'))).toBe('refused');
});

test('it connects to the address that it checked, without asking DNS again', async () => {
  const answers = [['127.0.0.1']];
  network.records.set('A once.test', () => answers.pop() ?? []);
  expect((await guardedFetch('http://once.test/')).status).toBe(404);
  expect(await failure(guardedFetch('http://once.test/'))).toBe('unreachable');
});

test.each([
  ['identity', (bytes) => bytes],
  ['gzip', gzipSync],
  ['br', brotliCompressSync],
])('size is limited with %s', async (encoding, pack) => {
  network.pages.set('b.test/big', (response) =>
    response.writeHead(200, { 'content-encoding': encoding }).end(pack(Buffer.alloc(50_000))),
  );
  expect((await guardedFetch('http://b.test/big', { maxBytes: 50_000 })).body.length).toBe(50_000);
  expect(await failure(guardedFetch('http://b.test/big', { maxBytes: 49_999 }))).toBe('too-large');
});

test('an answer that announces too much is refused before it is sent', async () => {
  network.pages.set('b.test/big', (response) =>
    response.writeHead(200, { 'content-length': 2 ** 20 + 1 }).flushHeaders(),
  );
  await expect(guardedFetch('http://b.test/big')).rejects.toThrow('larger than 1 MB');
});

test.each(['gzip', 'br'])('an answer in %s may be empty, but not damaged or cut off', async (encoding) => {
  const answering = (status, send) => {
    network.pages.set('b.test/packed', (response) =>
      send(response.writeHead(status, { 'content-encoding': encoding })),
    );
    return guardedFetch('http://b.test/packed');
  };
  const packed = (encoding === 'br' ? brotliCompressSync : gzipSync)('Hello');
  expect(await answering(304, (response) => response.end())).toMatchObject({ status: 304, body: Buffer.alloc(0) });
  for (const body of [packed.subarray(0, -3), 'This is not compressed.'])
    await expect(answering(200, (response) => response.end(body))).rejects.toThrow('compressed wrongly');
  const cutOff = (response) => response.write(packed.subarray(0, 3), () => response.destroy());
  await expect(answering(200, cutOff)).rejects.toThrow('connection to b.test failed');
});

test('silence and an unfinished answer time out, and a broken connection is unreachable', async () => {
  for (const page of [() => undefined, (response) => response.write('x')]) {
    network.pages.set('b.test/slow', page);
    expect(await failure(guardedFetch('http://b.test/slow', { timeoutMs: 200 }))).toBe('timed-out');
  }
  network.pages.set('b.test/cut', (response) => response.write('x', () => response.destroy()));
  expect(await failure(guardedFetch('https://b.test/cut'))).toBe('unreachable');
});

test('a certificate must be trusted and name the host, unless that is waived', async () => {
  network.records.set('A unnamed.test', ['127.0.0.1']);
  expect(await failure(guardedFetch('https://unnamed.test/'))).toBe('untrusted');
  vi.stubEnv('FEDREG_PROBE_CA', '');
  expect(await failure(guardedFetch('https://a.test/'))).toBe('untrusted');
  expect((await guardedFetch('https://a.test/', { ignoreTlsErrors: true })).body.toString()).toBe('Hello');
});

test('the rate is limited for each host', async () => {
  for (let count = 0; count < probesPerMinute.host; count++) await lookupTxt('busy.test');
  expect(await failure(guardedFetch('http://busy.test/'))).toBe('rate-limited');
  expect(await failure(guardedFetch('http://a.test/'))).toBe('none');
});

test.each([
  ['FEDREG_PROBES', 'no'],
  ['FEDREG_PROBE_ALLOW', '10.0.0.0/33'],
  ['FEDREG_DNS_SERVERS', '127.0.0.1:0'],
  ['FEDREG_PROBE_PORTS', '443'],
])('%s=%s is named as wrong', (name, value) => {
  vi.stubEnv(name, value);
  expect(config).toThrow(`${name} is wrong`);
});
