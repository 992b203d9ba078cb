import { once } from 'node:events';
import { request as send } from 'node:http';
import { connect } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { actionId } from '@/test/action-id';
import { apiClient } from '@/test/api';
import { hasCluster, startCluster } from '@/test/cluster';
import { goodIdp, goodSp } from '@/test/files';
import { setUpFederation } from '@/test/portal';
import { press, signIn } from './people';

test.skip(!hasCluster);
test.describe.configure({ mode: 'serial' });

const metricsToken = 'the-token-that-prometheus-is-given';
const megabyte = 2 ** 20;
const ways = [(text) => text, (text) => new Blob([text]).stream()];
let site, owner, api;

test.beforeAll(async () => {
  // The second web process is reached directly, as if this process were a proxy that it trusts.
  const env = { FEDREG_METRICS_TOKEN: metricsToken, FEDREG_LOG_LEVEL: 'info', FEDREG_TRUSTED_PROXIES: '127.0.0.1' };
  site = await startCluster({ workers: 1, env: { ...env, SMTP_URL: 'smtp://user:mail-password@127.0.0.1:1' } });
  await setUpFederation(site.url);
  owner = await join('University of Example', 'example.ac.za');
  api = await apiClient(site.web[0].url, owner);
  const staff = await person('staff@example.org', ['reviewer', 'curator']);
  const submitted = await submit(owner, await draft(owner, goodSp));
  await decide(staff, submitted, 'approved');
  await releaseRequests(staff, { requests: [submitted] });
  await submit(owner, await draft(owner, goodIdp));
  for (const { url } of site.web) await expect.poll(async () => (await fetch(`${url}/metadata/all.xml`)).ok).toBe(true);
});
test.afterAll(() => site?.stop());

const check = (index, from, body = goodSp) =>
  fetch(`${site.web[index % 2].url}/api/v1/check`, { method: 'POST', body, headers: { 'x-forwarded-for': from } });

test('the limit on checks is shared by the web processes, and counts each address or /64 by itself', async () => {
  const statuses = [];
  for (let index = 0; index < 120; index++) statuses.push((await check(index, `2001:db8::${index}`, '{}')).status);
  expect(new Set(statuses)).toEqual(new Set([200]));
  // Only the last address was added by the trusted proxy.
  const refused = await check(0, '192.0.2.1, 2001:db8::ffff');
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, expect.stringMatching(/^\d+$/)]);
  expect((await check(0, '2001:db8:0:1::1')).status).toBe(200);
});

test('sign-in email is limited, and the answers are the same with and without an account', async ({ page }) => {
  for (const email of [owner.email, 'nobody@example.org']) {
    const answers = [];
    for (let count = 0; count < 6; count++) {
      await page.goto(`${site.url}/sign-in`);
      await page.getByLabel('Email address').fill(email);
      const answered = page.waitForResponse((response) => response.request().method() === 'POST');
      await press(page, 'Send me a sign-in link');
      answers.push([(await answered).status(), 'retry-after' in (await answered).headers()]);
      await expect(page.getByRole('main')).toContainText(count < 5 ? 'is on its way' : 'Try again in 15 minutes');
    }
    expect(answers).toEqual([...Array(5).fill([200, false]), [429, true]]);
  }
});

test('input at each limit works, and past it is refused, with or without Content-Length', async ({ browser }) => {
  const { id: requestId } = (await api('POST /requests', { kind: 'new', organisationId: owner.organisationIds[0] }))
    .body;
  const path = `/requests/${requestId}`;
  const [{ id: kind }] = (await api(`GET ${path}/draft`)).body.asks.documents;
  const xml = (size) => goodSp + ' '.repeat(size - Buffer.byteLength(goodSp));
  const nested = (depth) => goodSp.replace('<md:SPSSO', `${'<a>'.repeat(depth - 1)}${'</a>'.repeat(depth - 1)}$&`);
  const pdf = (size) => '%PDF-1.4\n'.padEnd(size);
  for (const way of ways) {
    const etag = { 'if-match': (await api(`GET ${path}/draft`)).headers.get('etag') };
    for (const [route, make, limit, status] of [
      ['POST /check', xml, megabyte, 200],
      [`PUT ${path}/draft/metadata`, xml, megabyte, 204],
      [`POST ${path}/comments`, (size) => '{"body":"Hello."}'.padEnd(size), megabyte, 204],
      [`POST ${path}/documents?kind=${kind}&fileName=a.pdf`, pdf, 20 * megabyte, 201],
    ]) {
      expect((await api(route, way(make(limit + 1)), etag)).body, route).toMatchObject({
        status: 413,
        detail: expect.stringContaining('MB'),
      });
      expect((await api(route, way(make(limit)), etag)).status, route).toBe(status);
    }
    const [at, past] = [await api('POST /check', way(nested(40))), await api('POST /check', way(nested(41)))];
    expect([at, past].map(({ body }) => JSON.stringify(body).includes('more than 40 deep'))).toEqual([false, true]);
  }

  // The pages' own way in.
  const page = await signIn(browser, site, owner.email, '/account', []);
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  const id = actionId('saveDraftAction');
  const { form } = (await api(`GET ${path}/draft`)).body;
  for (const way of ways) {
    const save = (size) =>
      fetch(`${site.web[0].url}${path}/edit`, {
        method: 'POST',
        headers: { cookie, 'next-action': id, 'content-type': 'text/plain' },
        body: way(JSON.stringify([{ requestId, version: 0, form, text: xml(size) }])),
        duplex: 'half',
      });
    expect(await (await save(megabyte + 1)).text()).toContain('larger than 1 MB');
    expect((await save(23 * megabyte)).status).toBe(413);
  }
});

test('a client that sends all before it reads still gets the refusal, also where it asks to close', async () => {
  const body = Buffer.alloc(40 * megabyte, ' ');
  for (const path of ['/api/v1/check', '/api/v1/requests', '/sign-in']) {
    const socket = connect({ host: '127.0.0.1', port: new URL(site.web[0].url).port, allowHalfOpen: true }).pause();
    socket.write(`POST ${path} HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n`);
    await once(socket.end(body), 'finish');
    expect(await readText(socket), path).toMatch(/^HTTP\/1.1 (413|401)/);
  }
});

test('a flood of costly checks does not stop the feeds', async () => {
  const costly = goodSp.replace('<md:SPSSO', `${'<md:IDPSSODescriptor/>'.repeat(300)}$&`);
  const statuses = [];
  const flood = Array.from({ length: 60 }, async (_, index) => {
    const response = await check(0, `192.0.2.${index}`, costly);
    await response.arrayBuffer();
    statuses.push(response.status);
  });
  await expect.poll(() => statuses, { intervals: [10] }).toContain(429);
  for (let count = 0; count < 20; count++)
    expect((await fetch(`${site.web[0].url}/metadata/all.xml`)).status).toBe(200);
  expect(statuses.length, 'checks are still waiting').toBeLessThan(60);
  await Promise.all(flood);
  expect(new Set(statuses)).toEqual(new Set([200, 429]));
});

test('metrics need their token, and tell of the queue, failed jobs and the feeds', async () => {
  const scrape = (token) => fetch(`${site.url}/metrics`, { headers: { authorization: `Bearer ${token}` } });
  expect((await scrape('wrong')).status).toBe(401);
  await db().request.updateMany({
    where: { status: 'submitted' },
    data: { statusAt: new Date(Date.now() - 7_200_000) },
  });
  const text = await (await scrape(metricsToken)).text();
  const figure = (name) =>
    Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`fedreg_${name} `))
        ?.split(' ')[1],
    );
  expect(Math.round(figure('queue_age_seconds{status="submitted"}') / 3600)).toBe(2);
  expect(figure('job_failures{job="mail"}')).toBeGreaterThan(0);
  expect(figure('job_failures{job="publish"}')).toBe(0);
  expect(Math.round(figure('feed_expiry_hours{feed="all.xml"}'))).toBe(240);
});

test('on SIGTERM a web process finishes the request that it has begun, and then ends', async () => {
  const [{ url, signal }] = site.web;
  const slow = send(`${url}/api/v1/check`, { method: 'POST', headers: { expect: '100-continue' }, agent: false });
  await once(slow, 'continue');
  const exited = signal('SIGTERM');
  await expect.poll(() => fetch(`${url}/healthz`).catch(() => 'closed')).toBe('closed');
  const [response] = await once(slow.end(goodSp), 'response');
  expect([response.resume().statusCode, await exited]).toEqual([200, [0, null]]);
  expect((await fetch(`${site.url}/metadata/all.xml`)).status).toBe(200);
});

test('the logs are JSON lines, and hold no secret', () => {
  const log = [...site.web, ...site.worker].map((tier) => tier.log).join('');
  const lines = log.trim().split('\n').map(JSON.parse);
  expect(lines).toContainEqual(expect.objectContaining({ level: 'info', path: '/sign-in/confirm', status: 200 }));
  expect(lines).toContainEqual(expect.objectContaining({ level: 'error', job: 'mail' }));
  for (const secret of [
    'token=',
    api.token,
    metricsToken,
    'mail-password',
    'database-password',
    process.env.FEDREG_SECRET,
  ])
    expect(log).not.toContain(secret);
});
