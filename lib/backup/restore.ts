import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Client } from 'pg';
import { applyMigrations, unfinishedRestore } from '@/lib/db/migrate';
import { Refusal } from '@/lib/errors';
import { installQueues } from '@/lib/jobs/queues';
import { quote, prepareSession, readTotals, type Totals } from './catalogue';
import { assertEmpty, clear } from './empty-database';
import { queueJobs } from './jobs';
import { pathOf } from './key-files';
import { loadTables } from './load-tables';
import type { Backup, Manifest } from './manifest';

export interface Restored {
  totals: Totals;
  /** The tables and queues in the backup that are not part of this version. */
  skipped: string[];
}

/** The backup's files that the data folder lacks. One that it has with other content is never replaced. */
async function newFiles({ files }: Manifest): Promise<{ path: string; content: Buffer }[]> {
  const missing = [];
  for (const [name, encoded] of Object.entries(files)) {
    const [path, content] = [pathOf(name), Buffer.from(encoded, 'base64')];
    if (!existsSync(path)) missing.push({ path, content });
    else if ((await readFile(path, 'latin1')).trim() !== content.toString('latin1').trim())
      throw new Refusal('conflict', `${path} differs from the one in the backup. Move it away, and restore again.`);
  }
  return missing;
}

async function writePrivate(path: string, content: Buffer): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.partial`;
  try {
    await writeFile(draft, content, { mode: 0o600, flush: true });
    await link(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/**
 * All or nothing. One transaction cannot do it, since PostgreSQL before 17 lets none use an enum value that it added.
 * So a marker table exists until the last step, and nothing but another restore opens a database that has it.
 * The caller holds the migration lock.
 */
export async function restore(client: Client, { manifest, archive, known }: Backup): Promise<Restored> {
  await prepareSession(client);
  await assertEmpty(client, known);
  const files = await newFiles(manifest);
  const written: string[] = [];
  try {
    await clear(client, known, { marked: true });
    const ownLevel = known.filter(({ name }) => manifest.migrations.some((applied) => applied.name === name));
    await applyMigrations(client, ownLevel);
    const tables = await loadTables(client, manifest, archive);
    await applyMigrations(client, known);
    await installQueues(client);
    await client.query('BEGIN');
    const queues = await queueJobs(client, archive.section());
    const totals = await readTotals(client);
    for (const { path, content } of files) {
      await writePrivate(path, content);
      written.push(path);
    }
    await client.query(`DROP TABLE ${quote(unfinishedRestore)}`);
    // Where the answer to the commit gets lost, the restore may have succeeded, and needs its keys.
    written.length = 0;
    await client.query('COMMIT');
    return { totals, skipped: [...tables, ...queues] };
  } catch (error) {
    for (const path of written) await rm(path);
    // Without a connection, the marker stays.
    await client
      .query('ROLLBACK')
      .then(() => clear(client, known, { marked: false }))
      .catch(() => undefined);
    throw new Refusal('unavailable', `Nothing was restored. ${(error as Error).message}`);
  }
}
