import PgBoss from 'pg-boss';
import { z } from 'zod';
import type { Transaction } from '@/lib/db/client';

/** The queue and the encryption each need a lifetime for an email. Fifty years outlast any outage. */
export const mailLifeSeconds = 50 * 365 * 86_400;

/** What the failed attempts to send an email have shown. */
const mailRetry = z.object({
  attempts: z.number(),
  /** For how long the server has refused the recipient. */
  refusedMs: z.number(),
  /** The time of the last attempt, if the server refused the recipient in it. */
  refusedAt: z.number().nullable(),
  reply: z.string(),
});
export type MailRetry = z.infer<typeof mailRetry>;

export const mailJob = z.object({ sealed: z.string(), retry: mailRetry.optional() });
export const probeJob = z.object({ entityKey: z.string(), digest: z.string() });

export interface JobData {
  /** Signs the feeds again if anything has changed or they are due. */
  publish: Record<string, never>;
  /** Signs the single entities that have changed or are due. */
  sign: Record<string, never>;
  mail: z.infer<typeof mailJob>;
  /** Checks every registered entity again, and reminds owners. */
  review: Record<string, never>;
  /** Fetches the upstream feeds that are due, and drops the entities that may no longer be published. */
  upstream: Record<string, never>;
  /** Fetches the watched URLs that are due. */
  watch: Record<string, never>;
  probe: z.infer<typeof probeJob>;
  /** Queues the probes of the entities whose hour of the week it is. */
  'weekly-probes': Record<string, never>;
  tidy: Record<string, never>;
}

function bossIn(tx: Transaction): PgBoss {
  const db: PgBoss.Db = {
    executeSql: async (sql, values: unknown[]) => ({
      rows: await tx.$queryRawUnsafe<unknown[]>(sql, ...values.map((value) => value ?? null)),
    }),
  };
  return new PgBoss({ db });
}

/** The job is part of the transaction: it exists exactly if the change that needs it does. */
export async function enqueue<Name extends keyof JobData>(
  tx: Transaction,
  name: Name,
  data: JobData[Name],
  options: { id?: string; priority?: number; startAfter?: Date } = {},
): Promise<void> {
  const id = await bossIn(tx).send(name, data, options);
  if (id === null) throw new Error(`The job queue "${name}" is missing.`);
}

/** Deletes a job, whether it waits or runs. Returns whether it was there. */
export async function dequeue(tx: Transaction, name: keyof JobData, id: string): Promise<boolean> {
  // pg-boss's types omit the result.
  const { affected } = (await bossIn(tx).deleteJob(name, id)) as unknown as { affected: number };
  return affected > 0;
}
