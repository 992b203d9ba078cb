import { execFile } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { verifyChain } from '@/lib/audit/verify-chain';
import { findActor } from '@/lib/auth/actor';
import { connect, db, disconnect } from '@/lib/db/client';
import { withClient } from '@/lib/db/connection';
import { sha256 } from '@/lib/digest';
import { viewEntity } from '@/lib/registry/entities/view-entity';
import { addComment } from '@/lib/registry/requests/add-comment';
import { readRevision, revisionDigest } from '@/lib/registry/revisions/revision';
import { viewRequest } from '@/lib/registry/requests/review/view-request';
import { peers } from '@/scripts/peers.js';
import { startDebianPostgres } from '@/test/debian-postgres';
import { useFederation } from '@/test/federation';
import { hasJudges, objections } from '@/test/judges';
import { openBackup } from './manifest';
import { restore } from './restore';

const staff = useFederation();
const folder = mkdtempSync(join(tmpdir(), 'fedreg-backup-'));
chmodSync(folder, 0o711);
const file = join(folder, 'whole.backup');
let entity, made;

const fedreg = (env, ...args) =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      ['bin/fedreg.js', ...args],
      { env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, said: stdout + stderr }),
    ),
  );
const summaryIn = ({ said }) => /Registered entities.*/.exec(said)?.[0];

async function emptyDatabase(name) {
  await db().$executeRawUnsafe(`CREATE DATABASE ${name}`);
  return { DATABASE_URL: staff.database.url.replace(/postgres$/, name), FEDREG_DATA_DIR: join(folder, name) };
}

beforeAll(async () => {
  entity = await staff.registered();
  // The portal is at work meanwhile.
  const backingUp = fedreg({}, 'backup', file).then((result) => (made = result));
  while (!made)
    await addComment(entity.actor, { requestId: entity.requestId, body: 'Tab\t, \\N and é', staffOnly: false });
  await backingUp;
});
afterAll(() => rmSync(folder, { recursive: true }));

test('a backup is private, says whether the key is in it, and replaces no file', async () => {
  expect(made).toEqual({ status: 0, said: expect.stringContaining('The signing key IS in this backup') });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect((await fedreg({}, 'backup', file)).status).not.toBe(0);
});

test.skipIf(!hasJudges)('restored into an embedded database, it is the same, and publishes', async () => {
  const env = { FEDREG_DATA_DIR: join(folder, 'embedded') };
  expect(summaryIn(await fedreg(env, 'restore', file))).toBe(summaryIn(made));
  const out = join(folder, 'out');
  // A change is due, so that the restored key must sign.
  expect(
    await fedreg(env, 'import', 'test/fixtures/cases/good-safire-idp.xml', '--as', staff.admin.email),
  ).toMatchObject({ status: 0 });
  expect(await fedreg(env, 'publish', '--out', out)).toMatchObject({ status: 0 });
  const feed = readFileSync(join(out, 'metadata/all.xml'), 'utf8');
  expect(feed.match(/entityID=/g)).toHaveLength(2);
  expect(objections(feed, (await db().federation.findFirst()).signingCertificate, entity.entityID)).toEqual([]);
});

test.skipIf(!peers.postgresql.present())(
  "restored by a mere owner into Debian's PostgreSQL, it is whole and guarded",
  async () => {
    const postgres = await startDebianPostgres(folder);
    try {
      const env = { DATABASE_URL: postgres.url, FEDREG_DATA_DIR: join(folder, 'external') };
      expect(summaryIn(await fedreg(env, 'restore', file))).toBe(summaryIn(made));
      expect((await fedreg(env, 'audit', 'verify')).status).toBe(0);
      await withClient(postgres.url, async (client) => {
        const rows = async (sql) => (await client.query(sql)).rows;
        expect(await rows('SELECT id, content FROM "Document" ORDER BY id')).toEqual(
          (await db().document.findMany({ orderBy: { id: 'asc' } })).map(({ id, content }) => ({
            id,
            content: Buffer.from(content),
          })),
        );
        // Each comment was made with its event and its mail, so one moment has as many of each.
        const comments = await rows('SELECT body FROM "Comment"');
        expect(comments[0].body).toBe('Tab\t, \\N and é');
        expect(await rows(`SELECT FROM "AuditEvent" WHERE action = 'request.commented'`)).toHaveLength(comments.length);
        expect((await rows("SELECT FROM pgboss.job WHERE name = 'mail'")).length).toBeGreaterThan(0);
        await expect(rows('DELETE FROM "AuditEvent"')).rejects.toThrow('immutable');
      });
      expect(await fedreg(env, 'restore', file)).toEqual({ status: 1, said: expect.stringContaining('in use') });
    } finally {
      await postgres.stop();
    }
  },
);

test('a damaged, cut or foreign file is refused, and leaves the database empty', async () => {
  const env = await emptyDatabase('untouched');
  const whole = readFileSync(file);
  for (const [bytes, words] of [
    [whole.map((byte, index) => (index === 5000 ? byte ^ 1 : byte)), 'damaged'],
    [whole.subarray(0, -100), 'damaged or cut short'],
    ['<xml/>', 'not a Fedreg backup'],
  ]) {
    writeFileSync(`${file}.bad`, bytes);
    expect(await fedreg(env, 'restore', `${file}.bad`)).toEqual({ status: 1, said: expect.stringContaining(words) });
  }
  const tables = (client) => client.query("SELECT FROM pg_tables WHERE schemaname = 'public'");
  expect((await withClient(env.DATABASE_URL, tables)).rowCount).toBe(0);
});

test('one without keys holds no secret, and publishes once the keys are back', async () => {
  const [bare, { dataDir }] = [`${file}.bare`, staff.database];
  expect((await fedreg({}, 'backup', '--without-keys', bare)).said).toContain('is NOT in this backup');
  const env = await emptyDatabase('bare');
  expect((await fedreg(env, 'restore', bare)).said).toMatch(/signing key is NOT in[^]*old secret is NOT in/);
  expect(existsSync(env.FEDREG_DATA_DIR)).toBe(false);

  await fedreg(env, 'import', 'test/fixtures/cases/good-safire-idp.xml', '--as', staff.admin.email);
  expect(await fedreg(env, 'publish')).toEqual({ status: 1, said: expect.stringContaining('key is missing') });
  for (const name of ['keys', 'secret'])
    cpSync(join(dataDir, name), join(env.FEDREG_DATA_DIR, name), { recursive: true });
  expect(await fedreg(env, 'publish')).toMatchObject({ status: 0 });
});

test('a later version migrates it as it restores, and an earlier one refuses it', async () => {
  const [root, names] = [join(folder, 'version'), readdirSync('prisma/migrations').sort()];
  const migration = (name) => join(root, 'prisma/migrations', name);
  cpSync('prisma/migrations', migration(''), { recursive: true });
  mkdirSync(migration('9999_later'));
  writeFileSync(migration('9999_later/migration.sql'), 'CREATE TABLE "Later" AS SELECT "entityID" FROM "Entity";');
  const { DATABASE_URL: url } = await emptyDatabase('later');
  const backup = await openBackup(file, root);
  await withClient(url, async (client) => {
    await restore(client, backup).finally(() => backup.archive.close());
    expect((await client.query('SELECT * FROM public."Later"')).rows).toEqual([{ entityID: entity.entityID }]);
  });

  for (const name of ['9999_later', names.at(-1)]) rmSync(migration(name), { recursive: true });
  await expect(openBackup(file, root)).rejects.toThrow('from a newer Fedreg');
});

const fixtures = 'test/fixtures/backups';
test.each(readdirSync(fixtures).filter((name) => name.endsWith('.backup')))('%s still opens, whole', async (name) => {
  const env = await emptyDatabase(`fixture_${name.replace(/\W/g, '_')}`);
  const restored = await fedreg(env, 'restore', join(fixtures, name));
  expect(`${summaryIn(restored)}\n`, restored.said).toBe(
    readFileSync(join(fixtures, name.replace(/backup$/, 'txt')), 'utf8'),
  );
  await disconnect();
  connect(env.DATABASE_URL);
  try {
    const admin = await findActor((await db().user.findFirst({ where: { roles: { has: 'admin' } } })).email);
    expect(await verifyChain()).toMatchObject({ intact: true });
    for (const { content, sha256: digest } of await db().document.findMany()) expect(sha256(content)).toBe(digest);
    for (const { digest } of await db().revision.findMany())
      expect(revisionDigest(await readRevision(db(), digest))).toBe(digest);
    for (const { id, entityKey } of await db().request.findMany()) {
      expect((await viewRequest(admin, id)).timeline).not.toEqual([]);
      expect((await viewEntity(admin, entityKey)).requests).not.toEqual([]);
    }
  } finally {
    await disconnect();
    connect(staff.database.url);
  }
});
