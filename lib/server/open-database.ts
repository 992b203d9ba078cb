import type pg from 'pg';
import { config } from '@/lib/config';
import { connect, disconnect } from '@/lib/db/client';
import { withClient } from '@/lib/db/connection';
import { startEmbedded } from '@/lib/db/embedded';
import { migrate, withMigrationLock } from '@/lib/db/migrate';
import { installQueues } from '@/lib/jobs/queues';

export function upgrade(url: string, root: string): Promise<void> {
  return withMigrationLock(url, async (client) => {
    await migrate(client, root);
    await installQueues(client);
  });
}

const inUse = "hashtext('fedreg.in-use')";

/** Releases its own lock first. Otherwise two processes that exit together would each see the other. */
async function isLastUser(client: pg.Client): Promise<boolean> {
  try {
    await client.query(`SELECT pg_advisory_unlock_shared(${inUse})`);
    return (await client.query(`SELECT WHERE pg_try_advisory_lock(${inUse})`)).rowCount === 1;
  } catch {
    return true;
  }
}

/** Each user of the embedded server holds a shared lock, and the last one stops a server that runs on demand. */
async function withEmbedded<Result>(adopts: boolean, work: (url: string) => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const server = await startEmbedded(config().dataDir, { onDemand: true });
    let held = false;
    try {
      return await withClient(server.url, async (client) => {
        const { rows } = await client.query<{ onDemand: string | null }>(
          `SELECT pg_advisory_lock_shared(${inUse}), current_setting('fedreg.on_demand', true) AS "onDemand"`,
        );
        held = true;
        try {
          return await work(server.url);
        } finally {
          if ((adopts || rows[0]?.onDemand === 'true') && (await isLastUser(client))) server.stop();
        }
      });
    } catch (error) {
      // Its last user may have been stopping it just then.
      if (held || attempt === 3) throw error;
    }
  }
}

/** Runs work while the database server is up, and migrates nothing. With `adopts`, it stops any embedded server. */
export function withServer<Result>(work: (url: string) => Promise<Result>, { adopts = false } = {}): Promise<Result> {
  const { databaseUrl } = config();
  return databaseUrl ? work(databaseUrl) : withEmbedded(adopts, work);
}

/** Runs work on the migrated database. */
export function withDatabase<Result>(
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
  return withServer(run, { adopts });
}
