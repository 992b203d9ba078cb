import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { retryingPool } from '@/lib/jobs/retrying-pool';
import { peers } from '@/scripts/peers.js';
import { startDebianPostgres } from '@/test/debian-postgres';
import { startPgBouncer } from '@/test/pgbouncer';
import { seedSigningKey } from '@/test/seed-data';
import { connect, db, disconnect } from './client';

const hasPeers = Boolean(peers.postgresql.present() && peers.pgbouncer.present());
const admin = 'admin@example.org';
let folder, postgres;

const at = (url, database) => url.replace(/\/fedreg(?=$|\?)/, `/${database}`);

/** Asks the server itself, as its superuser. */
async function ask(database, sql) {
  const client = new pg.Client(at(postgres.url, database).replace(/fedreg:[^@]*/, 'root'));
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

async function installation(url, name) {
  await ask('postgres', `CREATE DATABASE ${name} OWNER fedreg`);
  await ask('postgres', `ALTER DATABASE ${name} SET TimeZone = 'Asia/Kolkata'`);
  const env = { ...process.env, DATABASE_URL: at(url, name), FEDREG_DATA_DIR: join(folder, name), SMTP_URL: '' };
  await seedSigningKey(env.FEDREG_DATA_DIR);
  const options = { env: { ...env, FEDREG_PROBES: 'off' }, timeout: 60_000 };
  return {
    url: env.DATABASE_URL,
    dataDir: env.FEDREG_DATA_DIR,
    fedreg: async (...args) =>
      (await promisify(execFile)(process.execPath, ['bin/fedreg.js', ...args], options)).stdout,
    startWorker: () => spawn(process.execPath, ['bin/fedreg.js', 'worker'], { ...options, stdio: 'ignore' }),
  };
}

async function pooler(settings?) {
  const { url, stop } = await startPgBouncer(folder, postgres.url, settings);
  onTestFinished(stop);
  return url;
}

describe.skipIf(!hasPeers)('a database whose time zone is not UTC', () => {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'fedreg-connection-'));
    chmodSync(folder, 0o711);
    postgres = await startDebianPostgres(folder);
  });
  afterAll(async () => {
    await postgres?.stop();
    rmSync(folder, { recursive: true });
  });

  test.each([
    ['options', async () => `${postgres.url}?options=-c%20statement_timeout%3D50s`],
    ['session_pooling', () => pooler()],
    ['transaction_pooling', () => pooler('pool_mode = transaction')],
  ])('is set up, worked on, backed up and restored with %s', { tags: 'slow' }, async (name, address) => {
    const url = await address();
    const site = await installation(url, name);
    await site.fedreg('init', '--name', 'Test', '--base-url', 'https://fed.example.org', '--admin', admin);
    expect(await ask(name, "SELECT FROM pg_locks WHERE locktype = 'advisory'")).toEqual([]);
    await Promise.all([1, 2, 3].map(() => site.fedreg('login-link', admin)));
    const minutesLeft = 'SELECT round(extract(epoch FROM max(expires) - now()) / 60)::int AS n FROM "SignInToken"';
    expect(await ask(name, minutesLeft)).toEqual([{ n: 30 }]);

    await site.fedreg('import', 'test/fixtures/cases/good-safire-idp.xml', '--as', admin);
    await site.fedreg('key', 'announce');
    const worker = site.startWorker();
    const exited = once(worker, 'exit');
    try {
      const patience = { timeout: 40_000 };
      await expect.poll(() => ask(name, 'SELECT FROM "SignedEntity"'), patience).toHaveLength(1);
      await expect.poll(() => readdirSync(join(site.dataDir, 'mail')), patience).toHaveLength(1);
    } finally {
      worker.kill();
      await exited;
    }
    const verified = await site.fedreg('audit', 'verify');

    const file = join(folder, `${name}.backup`);
    await site.fedreg('backup', '--without-keys', file);
    const copy = await installation(url, `${name}_copy`);
    await copy.fedreg('restore', file);
    expect(await copy.fedreg('audit', 'verify')).toBe(verified);
    const times = 'SELECT expires FROM "SignInToken" ORDER BY 1';
    expect(await ask(`${name}_copy`, times)).toEqual(await ask(name, times));
    expect(await ask(name, "SELECT FROM pg_locks WHERE locktype = 'advisory'")).toEqual([]);
  });

  test("the URL's options hold, except for the zone and the format of times", async () => {
    const options = '-c statement_timeout=50s -c TimeZone=Asia/Tokyo -c DateStyle=German';
    const url = `${postgres.url}?options=${encodeURIComponent(options)}`;
    const sql = "SELECT current_setting('statement_timeout') AS limit, to_timestamp(0)::text AS epoch";
    const expected = [{ limit: '50s', epoch: '1970-01-01 00:00:00+00' }];
    const jobs = retryingPool(url, AbortSignal.abort());
    connect(url);
    onTestFinished(() => Promise.all([jobs.end(), disconnect()]));
    expect(await db().$queryRawUnsafe(sql)).toEqual(expected);
    expect((await jobs.executeSql(sql, [])).rows).toEqual(expected);
  });

  test("a restore is stopped by a running portal, but not by PgBouncer's unused sessions", async () => {
    const site = await installation(await pooler(), 'opened');
    await site.fedreg('audit', 'verify');
    const restore = () => site.fedreg('restore', 'test/fixtures/backups/0.1.0.backup');
    rmSync(site.dataDir, { recursive: true });
    connect(site.url);
    onTestFinished(disconnect);
    await Promise.all([1, 2, 3, 4, 5].map(() => db().$executeRaw`SELECT pg_sleep(0.2)`));
    await db().$transaction(() => expect(restore()).rejects.toThrow('Another program is connected'));
    await disconnect();
    expect(await restore()).toContain('Restored as of');
  });

  test('statement pooling is refused with its name', async () => {
    const site = await installation(await pooler('pool_mode = statement'), 'statements');
    await expect(site.fedreg('audit', 'verify')).rejects.toThrow(/Cannot take the migration lock.*statement pooling/);
  });

  test('options that PgBouncer refuses are named', async () => {
    const site = await installation(`${await pooler()}?options=-c%20statement_timeout%3D50s`, 'refused');
    await expect(site.fedreg('audit', 'verify')).rejects.toThrow(/Cannot connect.*unsupported startup parameter/);
  });
});
