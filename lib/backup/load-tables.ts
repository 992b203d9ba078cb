import { pipeline } from 'node:stream/promises';
import type { Client } from 'pg';
import copy from 'pg-copy-streams';
import { unfinishedRestore } from '@/lib/db/migrate';
import { inOwnSchema, listTables, quote, withColumns } from './catalogue';
import type { Manifest } from './manifest';
import type { Archive } from './read-archive';

/**
 * Foreign keys go in circles, and triggers guard against rows that arrive out of order. Only a superuser may switch
 * them off for a session, but an owner may take them away and put them back, which checks every foreign key.
 */
async function listConstraints(client: Client): Promise<{ drop: string; restore: string }[]> {
  const { rows } = await client.query<{ drop: string; restore: string }>(
    `SELECT format('ALTER TABLE %I DROP CONSTRAINT %I', relname, conname) AS drop,
       format('ALTER TABLE %I ADD CONSTRAINT %I %s', relname, conname, pg_get_constraintdef(k.oid)) AS restore
     FROM pg_constraint k JOIN pg_class c ON c.oid = conrelid WHERE contype = 'f' AND conparentid = 0 AND ${inOwnSchema}
     UNION ALL
     SELECT format('ALTER TABLE %I DISABLE TRIGGER %I', relname, tgname),
       format('ALTER TABLE %I ENABLE %s TRIGGER %I', relname, CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
     FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid WHERE NOT tgisinternal AND tgenabled IN ('O', 'A') AND ${inOwnSchema}`,
  );
  return rows;
}

/** Fills a schema at the backup's own level. Returns the tables that it skipped, since no migration makes them. */
export async function loadTables(client: Client, manifest: Manifest, archive: Archive): Promise<string[]> {
  await client.query('BEGIN');
  const present = (await listTables(client)).map(({ name }) => name).filter((name) => name !== unfinishedRestore);
  const missing = present.find((name) => !manifest.tables.some((table) => table.name === name));
  if (missing) throw new Error(`The backup lacks the table ${missing}.`);

  const constraints = await listConstraints(client);
  for (const { drop } of constraints) await client.query(drop);
  // Migrations put in first rows, such as the head of the audit chain.
  await client.query(`TRUNCATE ${present.map(quote).join(', ')}`);
  const skipped: string[] = [];
  for (const table of manifest.tables) {
    const section = archive.section();
    if (present.includes(table.name)) {
      await pipeline(section, client.query(copy.from(`COPY ${withColumns(table)} FROM STDIN`)));
    } else {
      skipped.push(table.name);
      while (!(await section.next()).done);
    }
  }
  for (const { restore } of constraints) await client.query(restore);
  for (const { name, value, called } of manifest.sequences)
    await client.query('SELECT setval(to_regclass($1), $2, $3)', [quote(name), value, called]);
  await client.query(`ANALYZE ${present.map(quote).join(', ')}`);
  await client.query('COMMIT');
  return skipped;
}
