import pg from 'pg';
import { config } from '@/lib/config';
import { connect, disconnect } from '@/lib/db/client';
import { type EmbeddedServer, startEmbedded } from '@/lib/db/embedded';
import { migrate } from '@/lib/db/migrate';
import { Refusal } from '@/lib/errors';
import { installQueues } from '@/lib/jobs/queues';

async function withClient<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // A lost connection fails the next query, which is where it is reported.
  client.on('error', () => undefined);
  await client.connect().catch((error: unknown) => {
    throw new Refusal(
      'unavailable',
      `Cannot connect to PostgreSQL at ${client.host}:${client.port}. ${(error as Error).message}`,
    );
  });
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export function upgrade(url: string, root: string): Promise<void> {
  return withClient(url, async (client) => {
    await client.query("SELECT pg_advisory_lock(hashtext('fedreg.migrate'))");
    await migrate(client, root);
    await installQueues(url);
  });
}

/** Each user of the embedded server holds a shared lock. One that `stops` it does so only if it is the last. */
function holdEmbedded<Result>(server: EmbeddedServer, stops: boolean, work: () => Promise<Result>): Promise<Result> {
  return withClient(server.url, async (client) => {
    await client.query("SELECT pg_advisory_lock_shared(hashtext('fedreg.in-use'))");
    try {
      return await work();
    } finally {
      const alone = await client
        .query<{ alone: boolean }>("SELECT pg_try_advisory_lock(hashtext('fedreg.in-use')) AS alone")
        .then(
          ({ rows }) => rows[0]?.alone,
          () => true,
        );
      if (alone && stops) server.stop();
    }
  });
}

/** Runs work on the migrated database. With `adopts`, it also stops an embedded server that a killed portal left. */
export async function withDatabase<Result>(
  root: string,
  work: (url: string) => Promise<Result>,
  { adopts = false } = {},
): Promise<Result> {
  async function run(url: string): Promise<Result> {
    await upgrade(url, root);
    connect(url);
    try {
      return await work(url);
    } finally {
      await disconnect();
    }
  }
  const { databaseUrl, dataDir } = config();
  if (databaseUrl) return run(databaseUrl);
  const server = await startEmbedded(dataDir);
  return holdEmbedded(server, server.started || adopts, () => run(server.url));
}
