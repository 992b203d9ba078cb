import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import type PgBoss from 'pg-boss';
import { poolConfig } from '@/lib/db/connection';

const retryForMs = 120_000;

interface RetryingPool extends PgBoss.Db {
  /** Waits for the statements that have been started. */
  settle(): Promise<void>;
  end(): Promise<void>;
}

/**
 * The job queue's connections. While PostgreSQL is down, a statement waits for it. Otherwise a job that failed for
 * that very reason could not be marked as failed, and would not be tried again until it expires.
 */
export function retryingPool(connectionString: string, stopping: AbortSignal): RetryingPool {
  // A lost connection fails its statement, which is where it is reported.
  const ignore = (): void => undefined;
  const pool = new pg.Pool({ ...poolConfig(connectionString), max: 4 }).on('error', ignore);
  pool.on('connect', (client) => client.on('error', ignore));

  async function connect(deadline: number): Promise<pg.PoolClient> {
    try {
      return await pool.connect();
    } catch (error) {
      if (stopping.aborted || Date.now() > deadline) throw error;
      await setTimeout(500);
      return connect(deadline);
    }
  }

  async function run(text: string, values: unknown[]): Promise<pg.QueryResult> {
    const client = await connect(Date.now() + retryForMs);
    try {
      const result = await client.query(text, values);
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  const running = new Set<Promise<unknown>>();
  const settle = async (): Promise<void> => void (await Promise.allSettled(running));
  return {
    executeSql(text, values: unknown[]) {
      const result = run(text, values).finally(() => running.delete(result));
      running.add(result);
      return result;
    },
    settle,
    end: () => settle().then(() => pool.end()),
  };
}
