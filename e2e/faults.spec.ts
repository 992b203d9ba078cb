import { setTimeout } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { verifyChain } from '@/lib/audit/verify-chain';
import { db } from '@/lib/db/client';
import { draft, join, person } from '@/lib/demo/steps';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { apiClient } from '@/test/api';
import { hasCluster, startCluster } from '@/test/cluster';
import { goodSp } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { setUpFederation } from '@/test/portal';

test.skip(!hasCluster || !hasJudges);

let site;
test.beforeAll(async () => (site = await startCluster({ webs: 1, workers: 1 })));
test.afterAll(() => site?.stop());

test('30 kills of the web tier, the worker and PostgreSQL lose nothing that was acknowledged', async () => {
  test.setTimeout(420_000);
  const { url } = site.web[0];
  await setUpFederation(url);
  const staff = await apiClient(url, await person('staff@example.org', ['reviewer', 'curator']));
  const checked = (await getProfile()).paperwork.reviews.map(({ requirement }) => requirement);
  const acknowledged = [];
  const [opened, saved] = [[], new Map()];
  const feeds = new Map();
  let calm = false;

  /** Takes the next step of an entity's request, and then starts a change, over and over. */
  async function keepChanging(owner, text, first) {
    const { key: entityKey } = (await owner(`GET /requests/${first}`)).body.entity;
    for (let mark = 0; !calm; await setTimeout(200)) {
      const call = async (who, route, ...more) => {
        const answer = await who(route, ...more);
        if (answer.status >= 300) throw Object.assign(new Error(JSON.stringify(answer.body)), answer);
        return answer;
      };
      try {
        const [{ id, status, revisionDigest }] = (await call(owner, 'GET /requests?limit=1')).body.items;
        const path = `/requests/${id}`;
        if (status === 'draft') {
          const etag = (await call(owner, `GET ${path}/draft`)).headers.get('etag');
          await call(owner, `PUT ${path}/draft/metadata`, text(++mark), { 'if-match': etag });
          saved.set(id, mark);
          const { digest } = (await call(owner, `GET ${path}/preview`)).body;
          await call(owner, `POST ${path}/submit`, { revisionDigest: digest });
          acknowledged.push(`request.submitted ${id}`);
        } else if (status === 'submitted') {
          await call(staff, `POST ${path}/decision`, { revisionDigest, verdict: 'approved', checked });
          acknowledged.push(`request.approved ${id}`);
        } else if (status === 'approved') {
          await call(staff, 'POST /releases', { requests: [{ requestId: id, revisionDigest }] });
          acknowledged.push(`request.released ${id}`);
        } else opened.push((await call(owner, 'POST /requests', { kind: 'change', entityKey })).body.id);
      } catch (error) {
        // A conflict is a step that went through after its answer was lost.
        if (![409, 412, 500].includes(error.status) && !(error instanceof TypeError)) throw error;
      }
    }
  }
  async function keepFetching() {
    for (; !calm; await setTimeout(250)) {
      const response = await fetch(`${url}/metadata/all.xml`).catch(() => undefined);
      const text = await response?.text().catch(() => undefined);
      if (text && response.status === 200) feeds.set(text, /entityID="([^"]*)"/.exec(text)?.[1]);
      else if (text && feeds.size > 0) feeds.set(text, 'no feed');
    }
  }

  const clients = [keepFetching()];
  for (const name of ['a', 'b', 'c']) {
    const actor = await join(`Member ${name}`, `${name}.example.org`);
    const text = (mark) =>
      goodSp
        .replace(/entityID="[^"]*"/, `entityID="https://${name}.example.org/"`)
        .replace('University of Example', `Member ${name}`)
        .replace(/(?<=Location="https:\/\/)[^/]*/, `mark-${mark}.example.org`);
    clients.push(keepChanging(await apiClient(url, actor), text, await draft(actor, text(0))));
  }
  const failed = Promise.all(clients);
  const tier = (running) => ({ kill: () => running.signal('SIGKILL'), start: running.start });
  const victims = [site.postgres, tier(site.web[0]), tier(site.worker[0])];
  try {
    for (let kill = 0; kill < 30; kill++) {
      // Each kill comes among live traffic, and the worker's while it has something to publish.
      const steps = () => acknowledged.filter((step) => kill % 3 < 2 || step.startsWith('request.released')).length;
      const before = steps();
      await Promise.race([failed, expect.poll(steps, { intervals: [20] }).toBeGreaterThan(before)]);
      await setTimeout((kill * 137) % 700);
      expect(await victims[kill % 3].kill(), 'it lived until it was killed').toBeTruthy();
      await victims[kill % 3].start();
    }
  } finally {
    calm = true;
  }
  await failed;

  const events = (await db().auditEvent.findMany()).map(({ action, requestId }) => `${action} ${requestId}`);
  expect(acknowledged.filter((one) => events.filter((event) => event === one).length !== 1)).toEqual([]);
  expect(await db().request.count({ where: { id: { in: opened } } })).toBe(opened.length);
  for (const [id, mark] of saved) {
    const { draftText, revision } = await db().request.findUnique({ where: { id }, include: { revision: true } });
    // A later save may have gone through without an answer.
    expect(Number(/mark-(\d+)/.exec(revision?.xml ?? draftText)[1])).toBeGreaterThanOrEqual(mark);
  }
  await expect.poll(() => db().request.count({ where: { status: 'released' } })).toBe(0);
  expect(await verifyChain()).toMatchObject({ intact: true });

  const { signingCertificate } = await db().federation.findFirst();
  expect(feeds.size).toBeGreaterThan(3);
  for (const [feed, entityID] of feeds) expect(objections(feed, signingCertificate, entityID)).toEqual([]);
  for (const { revision } of await db().decision.findMany({
    where: { inServiceFor: { isNot: null } },
    include: { revision: true },
  }))
    await expect
      .poll(async () => (await fetch(`${url}/metadata/all.xml`)).text())
      .toContain(/mark-\d+/.exec(revision.xml)[0]);
  console.log(
    `30 kills, ${acknowledged.length + opened.length + saved.size} acknowledged steps, ${feeds.size} different feeds served.`,
  );
});
