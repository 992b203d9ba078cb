import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Client, escapeIdentifier } from 'pg';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { withClient } from './connection';

const table = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz, migration_name varchar(255) NOT NULL,
  logs text, rolled_back_at timestamptz, started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** A table of this name exists while a restore is running. */
export const unfinishedRestore = '_unfinished_restore';

export interface AppliedMigration {
  name: string;
  checksum: string;
}

export interface Migration extends AppliedMigration {
  sql: string;
}

export async function readMigrations(root: string): Promise<Migration[]> {
  const folder = join(root, 'prisma', 'migrations');
  return Promise.all(
    (await readdir(folder)).sort().map(async (name) => {
      const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      return { name, sql, checksum: sha256(sql) };
    }),
  );
}

export async function hasTable(client: Client, name: string): Promise<boolean> {
  return (await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [escapeIdentifier(name)])).rowCount === 1;
}

export async function appliedMigrations(client: Client): Promise<AppliedMigration[]> {
  if (!(await hasTable(client, '_prisma_migrations'))) return [];
  const { rows } = await client.query<AppliedMigration>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations ORDER BY migration_name',
  );
  return rows;
}

export function assertKnown(applied: AppliedMigration[], known: Migration[], what: 'database' | 'backup'): void {
  const unknown = applied.find((one) => !known.some(({ name }) => name === one.name));
  if (unknown)
    throw new Refusal(
      'conflict',
      `This ${what} is from a newer Fedreg: it has the migration ${unknown.name}. Upgrade Fedreg.`,
    );
  const edited = applied.find(
    (one) => !known.some(({ name, checksum }) => name === one.name && checksum === one.checksum),
  );
  if (edited)
    throw new Refusal('conflict', `The migration ${edited.name} was edited after it was applied. Restore it.`);
}

export async function assertNoUnfinishedRestore(client: Client): Promise<void> {
  if (await hasTable(client, unfinishedRestore))
    throw new Refusal('conflict', 'A restore into this database has not finished. Run `fedreg restore` again.');
}

// A site's time limits must not end the transaction while the migrations run.
const takeLock = `BEGIN;
  SELECT set_config(name, '0', true) FROM pg_settings WHERE name IN ('transaction_timeout', 'idle_in_transaction_session_timeout');
  SELECT pg_advisory_xact_lock(hashtext('fedreg.migrate'))`;

/**
 * Gives work a connection, while a transaction on a second one holds the lock. A session's lock would outlive its
 * client behind a pooler that keeps the session. A transaction's lock ends with its client behind any pooler.
 */
export function withMigrationLock<Result>(url: string, work: (client: Client) => Promise<Result>): Promise<Result> {
  return withClient(url, async (holder) => {
    await holder.query(takeLock).catch((error: Error) => {
      throw new Refusal('unavailable', `Cannot take the migration lock. ${error.message}`);
    });
    try {
      return await withClient(url, work);
    } finally {
      // A lost connection has released the lock already.
      await holder.query('ROLLBACK').catch(() => undefined);
    }
  });
}

/** Does what `prisma migrate deploy` would, which needs a native engine. The caller holds the lock. */
export async function applyMigrations(client: Client, migrations: Migration[]): Promise<void> {
  await client.query(table);
  const applied = await appliedMigrations(client);
  assertKnown(applied, migrations, 'database');
  for (const { name, sql, checksum } of migrations) {
    if (applied.some((one) => one.name === name)) continue;
    await client.query('BEGIN');
    await client.query(sql);
    await client.query(
      'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES (gen_random_uuid(), $1, $2, now(), 1)',
      [checksum, name],
    );
    await client.query('COMMIT');
  }
}

/** The caller holds the lock. */
export async function migrate(client: Client, root: string): Promise<void> {
  await assertNoUnfinishedRestore(client);
  await applyMigrations(client, await readMigrations(root));
}
