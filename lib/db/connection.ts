import pg from 'pg';
import { Refusal } from '@/lib/errors';

// Prisma writes times without a zone and ignores the zone of those that it reads, so every session must be in UTC.
// A statement sets that. A start-up option would be replaced by `?options=` in the URL, and PgBouncer refuses it.

async function setTimeFormat(client: pg.ClientBase): Promise<void> {
  await client.query("SET TimeZone = 'UTC'; SET DateStyle = ISO");
}

/** The settings of every connection pool. */
export function poolConfig(connectionString: string): pg.PoolConfig {
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits the hook, which its types omit.
  return { connectionString, onConnect: setTimeFormat };
}

/** Runs work on a connection of its own. */
export async function withClient<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    application_name: 'fedreg command',
  });
  // A lost connection fails the next query, which is where it is reported.
  client.on('error', () => undefined);
  try {
    try {
      await client.connect();
      await setTimeFormat(client);
    } catch (error) {
      throw new Refusal(
        'unavailable',
        `Cannot connect to PostgreSQL at ${client.host}:${client.port}. ${(error as Error).message}`,
      );
    }
    return await work(client);
  } finally {
    await client.end();
  }
}
