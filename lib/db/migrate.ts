import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from 'pg';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';

const table = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz, migration_name varchar(255) NOT NULL,
  logs text, rolled_back_at timestamptz, started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** Does what `prisma migrate deploy` would, which needs a native engine. The caller holds the lock. */
export async function migrate(client: Client, root: string): Promise<void> {
  const folder = join(root, 'prisma', 'migrations');
  const names = (await readdir(folder)).sort();
  await client.query(table);
  const { rows } = await client.query<{ name: string; checksum: string }>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations',
  );
  const unknown = rows.find(({ name }) => !names.includes(name));
  if (unknown)
    throw new Refusal(
      'conflict',
      `This database is from a newer Fedreg: it has the migration ${unknown.name}. Upgrade Fedreg.`,
    );

  for (const name of names) {
    const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
    const applied = rows.find((row) => row.name === name);
    if (applied && applied.checksum !== sha256(sql))
      throw new Refusal('conflict', `The migration ${name} was edited after it was applied. Restore it.`);
    if (applied) continue;
    await client.query('BEGIN');
    await client.query(sql);
    await client.query(
      'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES (gen_random_uuid(), $1, $2, now(), 1)',
      [sha256(sql), name],
    );
    await client.query('COMMIT');
  }
}
