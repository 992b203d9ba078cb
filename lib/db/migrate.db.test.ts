import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { upgrade } from '@/lib/server/open-database';
import { useDatabase } from '@/test/database';
import { db } from './client';
import { withClient } from './connection';

const database = useDatabase();

/** All that Prisma's schema can express. Checks, triggers and partial indexes are written by hand. */
const describe = async (client) =>
  (
    await client.query(`
      SELECT concat_ws(' ', table_name, column_name, udt_name, datetime_precision, is_nullable, column_default) AS line
      FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'
      UNION ALL SELECT indexdef FROM pg_indexes
        WHERE schemaname = 'public' AND tablename <> '_prisma_migrations' AND indexdef NOT LIKE '% WHERE %'
      UNION ALL SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint
        WHERE contype = 'f' AND connamespace = 'public'::regnamespace
      UNION ALL SELECT typname || ' ' || enumlabel FROM pg_enum JOIN pg_type ON pg_type.oid = enumtypid
        WHERE typnamespace = 'public'::regnamespace
      ORDER BY 1`)
  ).rows.map(({ line }) => line);

test('the migrations make what the Prisma schema says', async () => {
  await db().$executeRaw`CREATE DATABASE expected`;
  const expected = await withClient(database.url.replace(/postgres$/, 'expected'), async (client) => {
    await client.query('CREATE EXTENSION pg_trgm');
    await client.query(execFileSync(process.execPath, ['scripts/schema-sql.js'], { encoding: 'utf8' }));
    return describe(client);
  });
  expect(expected.length).toBeGreaterThan(300);
  expect(await withClient(database.url, describe)).toEqual(expected);
});

test('a database with an edited migration, or one from newer code, is refused', async () => {
  await db().$executeRaw`UPDATE _prisma_migrations SET checksum = 'other' WHERE migration_name = '0001_tables'`;
  await expect(upgrade(database.url, '.')).rejects.toThrow('0001_tables was edited');
  await db()
    .$executeRaw`UPDATE _prisma_migrations SET migration_name = '9999_future' WHERE migration_name = '0001_tables'`;
  await expect(upgrade(database.url, '.')).rejects.toThrow('from a newer Fedreg');
});
