import { spawn } from 'node:child_process';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import { join as signUp } from '@/lib/demo/steps';
import { startRequest } from '@/lib/registry/requests/drafts/start-request';
import { actionId } from '@/test/action-id';
import { apiClient } from '@/test/api';
import { past, streamOf, writeInput } from './inputs';
import { cookieOf, importForm } from './site';

// A way in takes an input and returns the answer's text. It calls `known` when the fault can first be known.

async function runOn([program, ...args], env, stream = Readable.from([])) {
  const child = spawn(program, args, { env });
  stream.pipe(child.stdin).on('error', () => undefined);
  return (await Promise.all([text(child.stdout), text(child.stderr)])).join('');
}

function commandWays({ settings }, certificateFile) {
  const file = join(settings.FEDREG_DATA_DIR, 'input.xml');
  const commands = { check: [], fix: [], verify: ['--cert', certificateFile], import: ['--as', 'admin@example.org'] };
  return Object.entries(commands).flatMap(([name, flags]) => {
    const run = (arg, stream) => runOn([process.execPath, 'bin/fedreg.js', name, arg, ...flags], settings, stream);
    const inputs = [past.aggregate, past.hugeEntity, past.entity, ...(name === 'verify' ? [] : [past.nesting])];
    const fromFile = async (input, { begin }) => {
      await writeInput(input, file);
      begin();
      return run(file).finally(() => rmSync(file));
    };
    return [
      [`${name} FILE`, inputs, fromFile],
      [`${name}, from a pipe`, inputs, (input, { known }) => run('-', streamOf(input, known))],
    ];
  });
}

/** How a server may send an input. */
const deliveries = {
  'with Content-Length': (input) => (response) =>
    streamOf(input).pipe(response.setHeader('content-length', input.size)),
  chunked: (input, known) => (response) => streamOf(input, known).pipe(response),
  'in gzip as it goes': (input, known) => (response) =>
    streamOf(input, known)
      .pipe(createGzip({ level: 1 }))
      .pipe(response.setHeader('content-encoding', 'gzip')),
  'in gzip beforehand': async (input) => {
    const packed = await buffer(streamOf(input).pipe(createGzip({ level: 1 })));
    return (response) => response.setHeader('content-encoding', 'gzip').end(packed);
  },
};

function fetchWays(site, { certificate, certificateFile }, { cookie, requestId }) {
  const large = [past.aggregate, past.hugeEntity];
  const verify = (url) =>
    runOn([process.execPath, 'bin/fedreg.js', 'verify', url, '--cert', certificateFile], site.settings);
  const load = (url) =>
    site.send(
      `POST /requests/${requestId}/edit`,
      { cookie, 'next-action': actionId('loadFromUrlAction'), 'content-type': 'text/plain' },
      Readable.from([JSON.stringify([{ requestId, version: 0, url }])]),
    );
  const takeIn = async (url) => (await site.takeIn(url, certificate)).failure;
  return Object.entries(deliveries).flatMap(([how, deliver]) => {
    const way = (fetch) => async (input, clock) => {
      const page = await deliver(input, clock.known);
      clock.begin();
      // The worker's wait for its next job is no part of the refusal.
      return fetch(site.serve((response) => page(fetch === takeIn ? (clock.begin() ?? response) : response)));
    };
    return [
      [`verify URL, ${how}`, large, way(verify)],
      [`An upstream feed, ${how}`, large, way(takeIn)],
      [`Load from a URL, ${how}`, [past.fetched, past.entity, past.nesting], way(load)],
    ];
  });
}

function uploadWays(site, { cookie, requestId, token }) {
  const api = { authorization: `Bearer ${token}`, 'if-match': '"0"' };
  const action = { cookie, 'next-action': actionId('saveDraftAction'), 'content-type': 'text/plain' };
  const path = `/requests/${requestId}`;
  return [true, false].flatMap((sized) => {
    const how = sized ? 'with Content-Length' : 'chunked';
    const way = (route, headers) => (input, clock) =>
      site.send(
        route,
        { ...headers, ...(sized && { 'content-length': input.size }) },
        streamOf(input, sized ? undefined : clock.known),
      );
    const importPage = async (input, { known }) => {
      // The page answers for all its files together, so a fault in one waits for the end of the upload.
      const early = input === past.aggregate;
      const file = streamOf(early ? input : { ...input, limit: input.size - 1 }, sized && early ? undefined : known);
      return site.send(...(await importForm(site.admin, file, sized && input.size)));
    };
    return [
      [`The public check, ${how}`, [past.entity, past.hugeEntity, past.nesting], way('POST /api/v1/check', {})],
      [`A draft by API, ${how}`, [past.entity, past.hugeEntity], way(`PUT /api/v1${path}/draft/metadata`, api)],
      [`A document by API, ${how}`, [past.document], way(`POST /api/v1${path}/documents?kind=a&fileName=a`, api)],
      [`A page's action, ${how}`, [past.hugeEntity], way(`POST ${path}/edit`, action)],
      [`The import page, ${how}`, [past.aggregate, past.hugeEntity, past.entity, past.nesting], importPage],
    ];
  });
}

/** Programs that only count the bytes show what the machine takes to move them. */
function peerWays({ settings }) {
  const counted = [{ ...past.aggregate, words: String(past.aggregate.size) }];
  async function overHttp(input, { known }) {
    const server = createServer((_, response) => streamOf(input, known).pipe(response));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const command = `curl --silent --noproxy '*' http://127.0.0.1:${server.address().port} | wc -c`;
    return runOn(['sh', '-c', command], settings).finally(() => server.close());
  }
  return [
    ['Peer: wc -c, from a pipe', counted, (input, { known }) => runOn(['wc', '-c'], settings, streamOf(input, known))],
    ['Peer: curl and wc -c, chunked', counted, overHttp],
  ];
}

async function time(way, input) {
  let begun, known;
  const clock = { begin: () => void (begun = known = performance.now()), known: () => (known = performance.now()) };
  clock.begin();
  const answer = await way(input, clock);
  const now = performance.now();
  if (!answer.includes(input.words)) throw new Error(`${input.name} was answered with: ${answer.slice(0, 2000)}`);
  return { total: (now - begun) / 1000, seconds: (now - known) / 1000 };
}

export async function benchPast(site, signer) {
  const owner = await signUp('University of Example', 'example.ac.za');
  const member = {
    cookie: await cookieOf(owner),
    token: (await apiClient(site.url, owner)).token,
    requestId: await startRequest(owner, { organisationId: owner.organisationIds[0] }),
  };
  const ways = [
    ...peerWays(site),
    ...commandWays(site, signer.certificateFile),
    ...fetchWays(site, signer, member),
    ...uploadWays(site, member),
  ];
  console.log(
    '\n| Way in | Input | In all | Since the limit was passed | Within 1 s |\n| --- | --- | --- | --- | --- |',
  );
  for (const [name, inputs, way] of ways)
    for (const input of inputs) {
      const { total, seconds } = await time(way, input);
      const verdict = seconds <= 1 ? 'met' : 'MISSED';
      console.log(`| ${name} | ${input.name} | ${total.toFixed(2)} s | ${seconds.toFixed(2)} s | ${verdict} |`);
    }
}
