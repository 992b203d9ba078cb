import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import type { Client } from 'pg';
import PgBoss from 'pg-boss';
import { z } from 'zod';

// Jobs go back in through pg-boss's own interface, so that a backup does not depend on the layout of its tables.

const storedJob = z.looseObject({ name: z.string() });

/** One line of JSON for each job that is not done. One that is running may not finish, so it counts. */
export async function* readJobs(client: Client): AsyncGenerator<Buffer> {
  await client.query(`DECLARE jobs CURSOR FOR
    SELECT id, name, data, priority, singleton_key AS "singletonKey", start_after AS "startAfter" FROM pgboss.job
    WHERE state < 'completed' AND name NOT LIKE '\\_\\_pgboss%' ORDER BY created_on`);
  for (let rows; (rows = (await client.query('FETCH 500 FROM jobs')).rows).length > 0;)
    yield Buffer.from(rows.map((job) => `${JSON.stringify(job)}\n`).join(''));
}

/** Returns the names of the queues that this version no longer has. */
export async function queueJobs(client: Client, section: AsyncIterable<Buffer>): Promise<string[]> {
  const boss = new PgBoss({ db: { executeSql: (sql, values: unknown[]) => client.query(sql, values) } });
  const queues = (await boss.getQueues()).map(({ name }) => name);
  const gone = new Set<string>();
  for await (const line of createInterface({ input: Readable.from(section) })) {
    const job = storedJob.parse(JSON.parse(line));
    if (queues.includes(job.name)) await boss.insert([job]);
    else gone.add(job.name);
  }
  return [...gone];
}
