import type { Client } from 'pg';
import copy from 'pg-copy-streams';
import { appliedMigrations, assertNoUnfinishedRestore } from '@/lib/db/migrate';
import { Refusal } from '@/lib/errors';
import {
  isSetUp,
  listSequences,
  listTables,
  quote,
  prepareSession,
  readTotals,
  type Totals,
  withColumns,
} from './catalogue';
import { readJobs } from './jobs';
import { digestOfSecret, type KeyFiles, listKeys, presentSecret, readKeys } from './key-files';
import type { Manifest } from './manifest';
import { type Section, writeArchive } from './write-archive';

/** Writes the database as it is at one moment, whatever its migration level, and changes nothing in it. */
export async function backUp(
  client: Client,
  path: string,
  { withKeys, signal }: { withKeys: boolean; signal?: AbortSignal },
): Promise<{ totals: Totals; files: KeyFiles }> {
  await prepareSession(client);
  await assertNoUnfinishedRestore(client);
  if (!(await isSetUp(client)))
    throw new Refusal('conflict', 'This database holds no federation. Check FEDREG_DATA_DIR and DATABASE_URL.');

  // The snapshot begins at the first query after the locks. They block no writer, only a migration.
  const names = (await listTables(client)).map(({ name }) => quote(name));
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  await client.query(`LOCK _prisma_migrations, ${names.join(', ')} IN ACCESS SHARE MODE`);
  const totals = await readTotals(client);
  const madeAt = new Date().toISOString();

  // A key is made before the database names it, so those that the snapshot names are there by now.
  const files: KeyFiles = withKeys ? await readKeys() : new Map<string, Buffer>();
  const secret = await presentSecret();
  if (withKeys && secret) files.set('secret', Buffer.from(secret));
  const manifest: Manifest = {
    madeAt,
    migrations: await appliedMigrations(client),
    tables: await listTables(client),
    sequences: await listSequences(client),
    files: Object.fromEntries([...files].map(([name, content]) => [name, content.toString('base64')])),
    // The user who makes backups need not be one who may see the keys.
    leftOut: withKeys ? [] : await listKeys().catch(() => []),
    secretDigest: digestOfSecret(secret),
  };

  function* sections(): Generator<Section> {
    yield [Buffer.from(JSON.stringify(manifest))];
    for (const table of manifest.tables) yield client.query(copy.to(`COPY ${withColumns(table)} TO STDOUT`));
    yield readJobs(client);
  }
  await writeArchive(path, sections(), signal);
  return { totals, files };
}
