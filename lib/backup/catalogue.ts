import pg from 'pg';
import { hasTable } from '@/lib/db/migrate';
import { found } from '@/lib/errors';
import type { Manifest } from './manifest';

export const quote = pg.escapeIdentifier;

/** The tables and sequences of this connection's schema, as a condition on `pg_class c`. */
export const inOwnSchema = `c.relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`;

/** Makes values read the same on every server, and lifts the time limits that a site may have set. */
export async function prepareSession(client: pg.Client): Promise<void> {
  await client.query(`SET IntervalStyle = postgres; SET bytea_output = hex;
    SET extra_float_digits = 3; SET client_encoding = UTF8; SET row_security = off;
    SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0;
    SELECT set_config(name, '0', false) FROM pg_settings WHERE name IN ('transaction_timeout', 'idle_session_timeout')`);
}

/** Every table with the columns that can be written. The migrations make their own table again. */
export async function listTables(client: pg.Client): Promise<Manifest['tables']> {
  const { rows } = await client.query<Manifest['tables'][number]>(
    `SELECT relname AS name, ARRAY(
       SELECT attname::text FROM pg_attribute
       WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
     FROM pg_class c WHERE relkind = 'r' AND relname <> '_prisma_migrations' AND ${inOwnSchema} ORDER BY relname`,
  );
  return rows;
}

export async function listSequences(client: pg.Client): Promise<Manifest['sequences']> {
  const names = await client.query<{ name: string }>(
    `SELECT relname AS name FROM pg_class c WHERE relkind = 'S' AND ${inOwnSchema}`,
  );
  const sequences: Manifest['sequences'] = [];
  for (const { name } of names.rows) {
    const { rows } = await client.query<Manifest['sequences'][number]>(
      `SELECT $1::text AS name, last_value::text AS value, is_called AS called FROM ${quote(name)}`,
      [name],
    );
    sequences.push(...rows);
  }
  return sequences;
}

export function withColumns({ name, columns }: Manifest['tables'][number]): string {
  return `${quote(name)} (${columns.map(quote).join(', ')})`;
}

export async function isSetUp(client: pg.Client): Promise<boolean> {
  return (await hasTable(client, 'Federation')) && (await client.query('SELECT FROM "Federation"')).rowCount !== 0;
}

/** What an operator can compare between a backup and what was restored from it. */
export interface Totals {
  name: string;
  entities: number;
  documents: number;
  auditSeq: number;
  auditHash: string;
  certificate: string | null;
}

export async function readTotals(client: pg.Client): Promise<Totals> {
  const { rows } = await client.query<Totals>(
    `SELECT name, "signingCertificate" AS certificate, head.seq AS "auditSeq", head.hash AS "auditHash",
       (SELECT count("releasedDigest")::int FROM "Entity") AS entities, (SELECT count(*)::int FROM "Document") AS documents
     FROM "Federation", "AuditHead" head`,
  );
  return found(rows[0], 'federation');
}
