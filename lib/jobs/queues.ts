import type { Client } from 'pg';
import PgBoss from 'pg-boss';
import { type JobData, mailLifeSeconds } from './enqueue';

const queues: Record<keyof JobData, Omit<PgBoss.Queue, 'name'>> = {
  // The schedule tries again every quarter of an hour anyway.
  publish: { retryLimit: 3, retryDelay: 5, retryBackoff: true, expireInSeconds: 3600 },
  sign: { expireInSeconds: 6 * 3600 },
  // Only for an attempt that a crash or a lost database cut short. lib/mail schedules all other retries.
  mail: {
    retryLimit: 2 ** 31 - 1,
    retryDelay: 60,
    retryBackoff: false,
    expireInSeconds: 900,
    retentionMinutes: mailLifeSeconds / 60,
  },
  review: { retryLimit: 2, retryDelay: 600, expireInSeconds: 6 * 3600 },
  upstream: { expireInSeconds: 3600 },
  watch: { expireInSeconds: 6 * 3600 },
  probe: { retryLimit: 1, retryDelay: 60, expireInSeconds: 300 },
  'weekly-probes': {},
  tidy: {},
};

/** Makes or upgrades pg-boss's own schema, and the queues. */
export async function installQueues(client: Client): Promise<void> {
  const db: PgBoss.Db = { executeSql: (sql, values: unknown[]) => client.query(sql, values) };
  const boss = new PgBoss({ db, supervise: false, schedule: false });
  await boss.start();
  try {
    for (const [name, options] of Object.entries(queues)) {
      if (await boss.getQueue(name)) await boss.updateQueue(name, { name, ...options });
      else await boss.createQueue(name, { name, ...options });
    }
  } finally {
    await boss.stop({ graceful: false });
  }
}
