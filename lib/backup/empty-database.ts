import type { Client } from 'pg';
import { appliedMigrations, assertKnown, hasTable, type Migration, unfinishedRestore } from '@/lib/db/migrate';
import { Refusal } from '@/lib/errors';
import { inOwnSchema, isSetUp, quote } from './catalogue';

interface DatabaseObject {
  kind: string;
  name: string;
  /** As a DROP statement names it. */
  identity: string;
}

/** What is in the schema, divided by whether Fedreg made it. */
async function listObjects(client: Client, known: Migration[]): Promise<Record<'ours' | 'others', DatabaseObject[]>> {
  const { rows } = await client.query<DatabaseObject>(
    `WITH own AS (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
     SELECT CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END AS kind,
       relname AS name, c.oid::regclass::text AS identity
     FROM pg_class c WHERE relkind IN ('r', 'p', 'v', 'S') AND ${inOwnSchema}
     UNION ALL SELECT 'TYPE', typname, oid::regtype::text FROM pg_type WHERE typtype = 'e' AND typnamespace = (TABLE own)
     UNION ALL SELECT 'ROUTINE', proname, oid::regprocedure::text FROM pg_proc WHERE pronamespace = (TABLE own)`,
  );
  const creation =
    /(?:CREATE [A-Z ]*?(?:TABLE|TYPE|FUNCTION|PROCEDURE|VIEW|SEQUENCE)(?: IF NOT EXISTS)?|RENAME TO)\s+"?(\w+)/g;
  const made = new Set(known.flatMap(({ sql }) => [...sql.matchAll(creation)].map(([, name]) => name)));
  made.add('_prisma_migrations').add(unfinishedRestore);
  return { ours: rows.filter(({ name }) => made.has(name)), others: rows.filter(({ name }) => !made.has(name)) };
}

/** Empty is a database with no table, one that Fedreg opened but nobody set up, or one left by an interrupted restore. */
export async function assertEmpty(client: Client, known: Migration[]): Promise<void> {
  const advice = 'Restore into a new data folder or a new database.';
  const isUnfinished = await hasTable(client, unfinishedRestore);
  if (!isUnfinished && (await isSetUp(client)))
    throw new Refusal('conflict', `This database is in use: it holds a federation. ${advice}`);

  const isOurs = isUnfinished || (await hasTable(client, '_prisma_migrations'));
  if (isOurs) assertKnown(await appliedMigrations(client), known, 'database');
  const { ours, others } = await listObjects(client, known);
  const queues = await client.query<{ name: string }>(
    "SELECT nspname AS name FROM pg_namespace WHERE nspname = 'pgboss'",
  );
  const [foreign] = [...others.filter(({ kind }) => kind === 'TABLE'), ...(isOurs ? [] : [...ours, ...queues.rows])];
  if (foreign)
    throw new Refusal('conflict', `This database is in use: it holds "${foreign.name}" of another program. ${advice}`);

  // PgBouncer keeps sessions that no client uses. Their last statement is its reset, its check, or none.
  const sessions = await client.query(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND usename = current_user
     AND backend_type = 'client backend' AND application_name <> current_setting('application_name')
     AND query NOT IN ('DISCARD ALL', 'select 1', '')`,
  );
  if (isOurs && sessions.rowCount !== 0)
    throw new Refusal('conflict', 'Another program is connected to this database. Stop the portal before you restore.');
}

/** Removes all that Fedreg made, in one transaction. With `marked`, it leaves the marker of a running restore. */
export async function clear(client: Client, known: Migration[], { marked }: { marked: boolean }): Promise<void> {
  const { ours } = await listObjects(client, known);
  const statements = ours.map(({ kind, identity }) => `DROP ${kind} IF EXISTS ${identity} CASCADE`);
  statements.push('DROP SCHEMA IF EXISTS pgboss CASCADE');
  if (marked) statements.push(`CREATE TABLE ${quote(unfinishedRestore)} ()`);
  await client.query(statements.join(';'));
}
