import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { scopes } from '@/lib/auth/api-tokens';
import { limit } from '@/lib/auth/rate-limit';
import { db } from '@/lib/db/client';
import { person } from '@/lib/demo/steps';
import { publish } from '@/lib/publishing/publish';
import { listTokens } from '@/lib/registry/accounts/list-tokens';
import { revokeToken } from '@/lib/registry/accounts/revoke-token';
import { setRoles } from '@/lib/registry/staff/set-roles';
import { statuses } from '@/lib/web/problem';
import { peers } from '@/scripts/peers.js';
import { apiClient } from '@/test/api';
import { feedText, useFederation } from '@/test/federation';
import { goodIdp, goodSp } from '@/test/files';
import { endpoints } from './endpoints';
import { startApi } from './serve';

const staff = useFederation();
const api = startApi(process.cwd());
const server = createServer((request, response) => api.serve(request, response, 'here'));
let url, reviewer, curator, admin;
const as = (actor, allowed) => apiClient(url, actor, allowed);

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}`;
  [reviewer, curator, admin] = [await as(staff.reviewer), await as(staff.curator), await as(staff.admin)];
});
afterAll(() => api.stop().then(() => server.close()));

test('the OpenAPI document is valid 3.1, and has every route', async () => {
  const document = (await admin('GET /openapi.json')).body;
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  const routes = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(routes.sort()).toEqual(['POST /check', ...endpoints.map(({ route }) => route)].sort());
  const { schema } = document.paths['/requests/{requestId}/decision'].post.requestBody.content['application/json'];
  expect(schema.required).toEqual(['revisionDigest', 'verdict']);
});

test('an entity goes from a draft to the feed and out again by the API alone', async () => {
  const member = await staff.member();
  const owner = await as(member.actor);
  const [{ id: organisationId }] = (await owner('GET /me')).body.organisations;
  const opened = await owner('POST /requests', { kind: 'new', organisationId });
  expect([opened.status, opened.headers.get('location')]).toEqual([201, `/api/v1/requests/${opened.body.id}`]);
  const path = `/requests/${opened.body.id}`;

  const file = Buffer.from(`\ufeff${member.metadata(goodIdp)}`, 'utf16le');
  const put = (part, body, etag) => owner(`PUT ${path}/draft/${part}`, body, etag ? { 'if-match': etag } : {});
  const etag = (await owner(`GET ${path}/draft`)).headers.get('etag');
  expect((await put('metadata', file)).body).toMatchObject({ status: 428, code: 'precondition-required' });
  const saved = await put('metadata', file, etag);
  expect((await put('metadata', 'lost', etag)).body).toMatchObject({ status: 412, code: 'precondition-failed' });

  const early = (await owner(`GET ${path}/preview`)).body;
  expect(early.blocking.map(({ requirement }) => requirement)).toContain('SAFIRE-35');
  expect((await owner(`POST ${path}/submit`, { revisionDigest: early.digest })).body.detail).toContain('SAFIRE-35');

  const { form, asks } = (await owner(`GET ${path}/draft`)).body;
  for (const { id, choices } of asks.fields) if (choices) form.answers[id] = choices[0].value;
  form.attested = asks.attestations.map(({ requirement }) => requirement);
  form.scopeEvidence = { 'example.ac.za': 'letter' };
  expect((await put('form', form, saved.headers.get('etag'))).status).toBe(204);
  const letter = `${path}/documents?kind=${asks.documents[0].id}&subject=example.ac.za&fileName=letter.pdf`;
  expect((await owner(`POST ${letter}`, '%PDF-1.4\n')).body).toMatchObject({ fileName: 'letter.pdf' });

  const { digest: revisionDigest, blocking } = (await owner(`GET ${path}/preview`)).body;
  expect(blocking).toEqual([]);
  expect((await owner(`POST ${path}/submit`, { revisionDigest: early.digest })).body).toMatchObject({
    status: 409,
    code: 'conflict',
  });
  expect((await owner(`POST ${path}/submit`, { revisionDigest })).status).toBe(204);

  await reviewer(`POST ${path}/comments`, { body: 'Between us.', staffOnly: true });
  const seen = (await reviewer(`GET ${path}`)).body;
  expect([seen.comments.length, (await owner(`GET ${path}`)).body.comments.length]).toEqual([1, 0]);
  const checked = seen.revision.checklist.map(({ requirement }) => requirement);
  expect((await reviewer(`POST ${path}/decision`, { revisionDigest, verdict: 'approved' })).status).toBe(400);
  expect((await reviewer(`POST ${path}/decision`, { revisionDigest, verdict: 'approved', checked })).status).toBe(204);
  expect((await curator('POST /releases', { requests: [{ requestId: seen.id, revisionDigest }] })).status).toBe(204);
  await publish();
  const { key, entityID } = seen.entity;
  expect(await feedText()).toContain(entityID);
  expect((await owner(`GET /entities/${key}`)).body).toMatchObject({
    releasedDigest: revisionDigest,
    findings: [{ requirement: 'SAFIRE-14' }],
  });
  expect((await owner(`GET /revisions/${revisionDigest}/metadata`)).body).toContain(`entityID="${entityID}"`);

  await curator(`POST /entities/${key}/suspend`, { reason: 'Broken into.' });
  await publish();
  expect(await feedText()).not.toContain(entityID);
  const history = (await admin(`GET /audit-events?entity=${key}&limit=1`)).body.items;
  expect(history).toMatchObject([{ action: 'entity.suspended', actor: { email: staff.curator.email } }]);
});

test.skipIf(!peers.curl.present())('the pipeline in the docs submits a change, and stops at an error', async () => {
  const entity = await staff.registered();
  const script = /```bash\n([^]*?)```/.exec(readFileSync('docs/api.md', 'utf8'))[1];
  const env = { PATH: process.env.PATH, PORTAL: url, TOKEN: (await as(entity.actor, ['read', 'write'])).token };
  const file = join(staff.database.dataDir, 'metadata.xml');
  function run(location) {
    writeFileSync(file, entity.metadata(goodSp, entity.entityID).replace(/(?<=Location=")[^"]*/, location));
    return promisify(execFile)('bash', ['-c', script, 'submit.sh', file], { env });
  }
  const open = async () => (await reviewer(`GET /requests?entityKey=${entity.entityKey}&status=submitted`)).body.items;
  await expect(run('http://new.example.org/')).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^error SAFIRE-04/m),
  });
  expect(await open()).toEqual([]);
  expect((await run('https://new.example.org/')).stdout).toMatch(/-> https:\/\/new.example.org\/[^]*Submitted: /);
  expect(await open()).toMatchObject([{ kind: 'change' }]);
});

test('each endpoint needs a token, its scope, and the permission of the pages', async () => {
  const { requestId, revisionDigest, entityKey } = await staff.registered();
  const stranger = (await staff.member()).actor;
  const form = { answers: {}, scopeEvidence: {}, interfederation: null, categories: {}, attested: [], exceptions: {} };
  const given = { kind: 'change', entityKey, revisionDigest, verdict: 'rejected', reason: 'No.', body: 'Hello.' };
  const body = { ...form, ...given, requests: [{ requestId, revisionDigest }] };
  const everything = await as(stranger);
  for (const { route, scope } of endpoints) {
    const filled = route.replace(/\{(\w+)\}/, (_, name) => ({ requestId, entityKey, digest: revisionDigest })[name]);
    const call = (client, headers) =>
      client(`${filled}?kind=a&fileName=a`, route.startsWith('GET') ? undefined : body, {
        'if-match': '"0"',
        ...headers,
      });
    const without = await as(
      stranger,
      Object.keys(scopes).filter((one) => one !== scope),
    );
    expect((await call(everything, { authorization: '' })).body, route).toMatchObject({
      status: 401,
      code: 'unauthenticated',
    });
    expect((await call(without)).body.detail, route).toContain(`scope "${scope}"`);
    const answer = await call(everything);
    if (['GET /me', 'GET /entities', 'GET /requests'].includes(route)) expect(answer.body.items ?? []).toEqual([]);
    else
      expect(answer.body, route).toMatchObject({
        status: 403,
        code: 'forbidden',
        detail: expect.stringMatching(/^Only /),
      });
  }
});

test('a token is stored as a digest, and ends when it expires, is revoked or its owner loses the role', async () => {
  const actor = await person('auditor@example.org', ['admin']);
  const [demoted, revoked, expired] = [await as(actor), await as(actor), await as(actor)];
  expect(JSON.stringify(await db().apiToken.findMany())).not.toContain(demoted.token.slice(7));
  const [last, middle] = await listTokens(actor);
  await db().apiToken.update({ where: { id: last.id }, data: { expires: new Date() } });
  await expect(revokeToken(staff.admin, { tokenId: middle.id })).rejects.toThrow('no such token');
  await revokeToken(actor, { tokenId: middle.id });
  const answers = () =>
    Promise.all([demoted, revoked, expired].map(async (call) => (await call('GET /audit-events')).status));
  expect(await answers()).toEqual([200, 401, 401]);
  await setRoles(staff.admin, { email: actor.email, roles: [] });
  expect(await answers()).toEqual([403, 401, 401]);
});

test.each([
  ['entities', 'key', () => db().entity.count({ where: { releasedDigest: { not: null } } })],
  ['requests', 'id', () => db().request.count()],
  ['audit-events', 'seq', () => db().auditEvent.count()],
])('the cursors of %s lead through each item once', async (list, key, count) => {
  const seen = [];
  for (let cursor = ''; cursor !== null;) {
    const { items, next } = (await admin(`GET /${list}?limit=2${cursor && `&cursor=${cursor}`}`)).body;
    seen.push(...items.map((item) => item[key]));
    cursor = next;
  }
  expect(seen.length).toBeGreaterThan(2);
  expect([seen.length, new Set(seen).size]).toEqual([await count(), await count()]);
});

test.each([
  ['GET /nothing', undefined, 404, 'not-found', /no such path/],
  ['DELETE /requests', undefined, 405, 'method-not-allowed', /takes GET, POST/],
  ['GET /entities?cursor=x', undefined, 400, 'invalid', /"next"/],
  ['GET /entities?entityID=%00', undefined, 400, 'invalid', /control character/],
  ['GET /entities/1', undefined, 400, 'invalid', /not an id/],
  ['GET /requests/00000000-0000-7000-8000-000000000000', undefined, 404, 'not-found', /no such request/],
  ['POST /requests', '{', 400, 'invalid', /not JSON/],
  ['POST /releases', { requests: [] }, 400, 'invalid', /at least one/],
  ['POST /check?profile=nowhere', '', 400, 'invalid', /fedvis/],
  ['POST /check', ' '.repeat(2 ** 20 + 1), 413, 'too-large', /1 MB/],
])('%s is answered with a problem', async (route, body, status, code, detail) => {
  const answer = await admin(route, body);
  expect(answer.headers.get('content-type')).toBe('application/problem+json');
  expect([answer.status, answer.body]).toMatchObject([status, { status, code, detail: expect.stringMatching(detail) }]);
});

test('a body without a length is refused once it passes the limit', async () => {
  const body = Readable.from(Array.from({ length: 64 }, () => Buffer.alloc(2 ** 16, ' ')));
  const response = await fetch(`${url}/api/v1/check`, { method: 'POST', body, duplex: 'half' });
  expect(await response.json()).toMatchObject({ status: 413, code: 'too-large' });
});

test('a failure of the portal is a problem that does not tell its cause', async () => {
  const run = vi
    .spyOn(
      endpoints.find(({ id }) => id === 'getMe'),
      'run',
    )
    .mockRejectedValue(new Error('The cause'));
  const { body } = await admin('GET /me').finally(() => run.mockRestore());
  expect(body).toMatchObject({ status: 500, code: 'internal', detail: expect.not.stringContaining('The cause') });
});

test('one check too many is a problem that says how long to wait', async () => {
  await Promise.allSettled(Array.from({ length: 120 }, () => limit('checks', 'here')));
  const { body, headers } = await admin('POST /check', goodSp);
  expect(body).toMatchObject({ status: 429, code: 'rate-limited' });
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
});

test('the OpenAPI document and the docs name every problem code', async () => {
  const { Problem } = (await admin('GET /openapi.json')).body.components.schemas;
  expect(Problem.required).toEqual(['title', 'status', 'code', 'detail']);
  for (const code of Object.keys(statuses)) expect(Problem.properties.code.description).toContain(code);
  const rows = [...readFileSync('docs/api.md', 'utf8').matchAll(/^\| (\d{3}) +\| `(.+?)`/gm)];
  expect(Object.fromEntries(rows.map(([, status, code]) => [code, Number(status)]))).toEqual(statuses);
});
