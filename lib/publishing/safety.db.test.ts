import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import pg from 'pg';
import { beforeAll, expect, test, vi } from 'vitest';
import { headIn } from '@/lib/audit/signed-head';
import { verifyChain } from '@/lib/audit/verify-chain';
import { db } from '@/lib/db/client';
import { daysAfter, utcMinute } from '@/lib/text/dates';
import { reinstateEntity } from '@/lib/registry/entities/suspension/reinstate-entity';
import { suspendEntity } from '@/lib/registry/entities/suspension/suspend-entity';
import { importEntities } from '@/lib/registry/import/import-entities';
import { answerMetrics } from '@/lib/server/metrics';
import { feedText, served, useFederation } from '@/test/federation';
import { get } from '@/test/http';
import { hasJudges, objections } from '@/test/judges';
import { sp } from '@/test/metadata/builders';
import { takeMail } from '@/test/queued-mail';
import { allowShrinkage } from './hold/hold';
import { entityFeeds } from './status/entity-feeds';
import { publish } from './publish';
import { signDueEntities } from './store/signed-entities';
import { publicationWarnings } from './status/warnings';

const staff = useFederation();
let keys;

const count = async () => (await feedText()).split('entityID=').length - 1;
const answered = () =>
  [...served.entities.values()].filter((entity) => Buffer.concat(entity.plain()).includes('KeyDescriptor')).length;
const setAside = async (change, ...indexes) => {
  for (const index of indexes) await change(staff.curator, { entityKey: keys[index], reason: 'A test.' });
};
const bringIn = (ids) =>
  importEntities(
    staff.admin,
    ids.map((id) => ({ file: id, read: async () => Buffer.from(sp({ entityID: `urn:example:${id}` })) })),
    { dryRun: false },
  );

beforeAll(async () => {
  await bringIn(Array.from({ length: 30 }, (_, index) => String(index)));
  await publish();
  keys = (await db().entity.findMany({ orderBy: { entityID: 'desc' } })).map(({ key }) => key);
});

/** As a batch of removals would. */
const remove = (...indexes) =>
  db().entity.updateMany({
    where: { key: { in: indexes.map((index) => keys[index]) } },
    data: { releasedDigest: null },
  });

test("a curator's suspensions need no second word, however many", async () => {
  await setAside(suspendEntity, 0, 1, 2, 3);
  expect([await publish(), await count()]).toEqual([null, 26]);
  await setAside(reinstateEntity, 0, 1, 2, 3);
  await publish();
  await takeMail();
});

test('a loss of more than a tenth waits for a curator, who allows just that, and all else goes on', async () => {
  await remove(0, 1, 2, 3);
  const hold = await publish();
  expect(hold.feeds).toEqual(['all.xml', 'sps.xml'].map((name) => ({ name, had: 30, dropped: 4 })));
  expect(hold.examples).toEqual([6, 7, 8, 9].map((index) => `urn:example:${index}`));
  const publications = await db().publication.count();
  await publish();
  expect([await count(), answered(), await db().publication.count()]).toEqual([30, 30, publications]);
  expect((await takeMail()).map(({ to }) => to).sort()).toEqual(['admin@example.org', 'c@example.org']);
  await expect(allowShrinkage(staff.reviewer, hold)).rejects.toThrow(/Only a curator/);

  // They leave too few for a sizeable feed, and still the loss waits.
  const others = Array.from({ length: 12 }, (_, index) => 10 + index);
  await setAside(suspendEntity, ...others);
  await publish();
  expect((await publish()).digest).toBe(hold.digest);
  expect([await count(), answered(), await db().listing.count({ where: { untilId: null } })]).toEqual([18, 18, 18]);
  await setAside(reinstateEntity, ...others);
  await publish();
  const tomorrow = daysAfter(new Date(), 1);
  await publish(tomorrow);
  expect(await feedText()).toContain(`validUntil="${daysAfter(tomorrow, 10).toISOString().slice(0, 19)}Z"`);

  await allowShrinkage(staff.curator, hold);
  await remove(4, 5);
  await publish();
  const held = await db().entity.findUnique({ where: { key: keys[5] } });
  expect(await entityFeeds(held)).toMatchObject({ feeds: ['all.xml', 'sps.xml'], pending: 'held' });
  await setAside(suspendEntity, 5);
  const larger = await publish();
  expect([await count(), (await feedText()).includes(`"${held.entityID}"`)]).toEqual([29, false]);
  await expect(setAside(reinstateEntity, 5)).rejects.toThrow('not registered');
  await expect(allowShrinkage(staff.curator, hold)).rejects.toThrow(/has changed/);
  await allowShrinkage(staff.curator, larger);
  expect(await publish()).toBeNull();
  expect([await count(), answered()]).toEqual([24, 24]);
  await expect(setAside(suspendEntity, 4)).rejects.toThrow('not registered');
  expect(await publicationWarnings(db(), new Date())).toEqual([]);
});

test('staff are warned days before the feeds expire, and months before the certificate does', async () => {
  await signDueEntities(daysAfter(new Date(), 1));
  const titles = async (days) =>
    (await publicationWarnings(db(), daysAfter(new Date(), days))).map(({ title }) => title.replace(/ on .*/, ''));
  expect(await titles(1.5)).toEqual([]);
  expect(await titles(2.5)).toEqual(['The feeds will expire']);
  expect(await titles(20 * 365.25 - 200)).toEqual(['The feeds expired']);
  expect(await titles(20 * 365.25 - 170)).toEqual(['The feeds expired', 'The signing certificate will expire']);
});

test('the warning and the metrics give the date of a query answer that expires before the feeds', async () => {
  const end = daysAfter(new Date(), 2);
  await db().signedEntity.updateMany({ where: { entityID: 'urn:example:0' }, data: { validUntil: end } });
  expect(await publicationWarnings(db(), new Date())).toMatchObject([
    { title: `Answers to metadata queries will expire on ${utcMinute(end)}` },
  ]);
  const token = 'a'.repeat(32);
  vi.stubEnv('FEDREG_METRICS_TOKEN', token);
  const server = createServer(answerMetrics).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { body } = await get(`http://127.0.0.1:${server.address().port}`, '/', { authorization: `Bearer ${token}` });
  server.close();
  expect(body.toString()).toMatch(/^fedreg_feed_expiry_hours\{feed="mdq"\} 47\./m);
  expect(await signDueEntities()).toBe(1);
  expect(await publicationWarnings(db(), new Date())).toEqual([]);
});

// A publication writes these in this order. While the test holds a table, the publisher stands still just before it.
const stages = ['Publication', 'Feed', 'Chunk', 'SignedEntity', 'Listing', 'AuditEvent'];

test.skipIf(!hasJudges)(
  'a worker that is killed at any stage leaves the last good publication published',
  { tags: 'slow' },
  async () => {
    const env = { ...process.env, DATABASE_URL: staff.database.url };
    const [good, { signingCertificate }] = [await feedText(), await db().federation.findFirst()];
    await bringIn(['new']);
    const blocker = new pg.Client(staff.database.url);
    await blocker.connect();
    for (const table of stages) {
      await blocker.query(`BEGIN; LOCK "${table}" IN SHARE MODE`);
      const worker = spawn(process.execPath, ['bin/fedreg.js', 'worker'], { env, stdio: 'ignore' });
      await db().$executeRaw`DELETE FROM pgboss.job`;
      const waiting = async () =>
        (await db().$queryRaw`SELECT 1 FROM pg_locks WHERE NOT granted AND relation = ${`"${table}"`}::regclass`)
          .length;
      await db().$executeRaw`INSERT INTO pgboss.job (name, data) VALUES ('publish', '{}')`;
      await expect.poll(waiting, { timeout: 60_000 }).toBeGreaterThan(0);
      expect(await feedText(), table).toBe(good);
      worker.kill('SIGKILL');
      await once(worker, 'exit');
      await blocker.query('ROLLBACK');
      expect([await feedText(), answered()], table).toEqual([good, 24]);
    }
    await blocker.end();
    await publish();
    expect(objections(await feedText(), signingCertificate, 'urn:example:new')).toEqual([]);
  },
);

test('a damaged piece in the database is not served', async () => {
  const good = await feedText();
  await setAside(suspendEntity, 10);
  await publish();
  const { chunks } = await db().feed.findUnique({ where: { name: 'all.xml' } });
  const [{ deflated: other }, { deflated }] = await Promise.all(
    [1, 0].map((at) => db().chunk.findUnique({ where: { digest: chunks[at] } })),
  );
  await db().chunk.update({ where: { digest: chunks[0] }, data: { deflated: other } });
  await expect(served.refresh()).rejects.toThrow(/damaged/);
  expect(Buffer.concat(served.files.get('all.xml').plain()).toString()).toBe(good);
  await db().chunk.update({ where: { digest: chunks[0] }, data: { deflated } });
});

test('cutting off the tail of the log shows, also where the publications go with it', async () => {
  const feed = await feedText();
  const { id, auditSeq } = headIn(feed);
  expect(await verifyChain([headIn(feed)])).toMatchObject({ intact: true });
  await db().$executeRawUnsafe(`
    ALTER TABLE "AuditEvent" DISABLE TRIGGER immutable;
    DELETE FROM "AuditEvent" WHERE seq >= ${auditSeq};
    UPDATE "AuditHead" SET (seq, hash) = (SELECT seq, hash FROM "AuditEvent" ORDER BY seq DESC LIMIT 1)`);
  expect((await verifyChain()).problem).toMatch(`Event ${auditSeq} is missing, although publication ${id} signed it`);

  const { seq, hash } = await db().auditHead.findFirst();
  await db().publication.update({ where: { id }, data: { auditSeq: seq, auditHash: hash } });
  expect((await verifyChain()).problem).toMatch(/has no valid signature/);

  await db().publication.update({ where: { id }, data: { auditSeq: 0 } });
  const file = join(staff.database.dataDir, 'copy.xml');
  writeFileSync(file, feed);
  const env = { ...process.env, DATABASE_URL: staff.database.url };
  expect(
    spawnSync(process.execPath, ['bin/fedreg.js', 'audit', 'verify', '--feed', file], { env, encoding: 'utf8' }),
  ).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('the log was cut short'),
  });
});

test('workers that publish at the same moment make one publication', async () => {
  await bringIn(['raced']);
  const before = await db().publication.count();
  await Promise.all([publish(), publish(), publish()]);
  expect(await db().publication.count()).toBe(before + 1);
  expect(await feedText()).toContain('urn:example:raced');
});
