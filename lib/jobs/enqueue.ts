import PgBoss from 'pg-boss';
import type { Transaction } from '@/lib/db/client';

export interface JobData {
  /** Signs the feeds anew if anything has changed or they are due. */
  publish: Record<string, never>;
  /** Signs the single entities that have changed or are due. */
  sign: Record<string, never>;
  mail: { sealed: string };
  /** Checks every registered entity again, and reminds owners. */
  review: Record<string, never>;
  /** Fetches the upstream feeds that are due, and drops the entities that may no longer be published. */
  upstream: Record<string, never>;
  /** Fetches the watched URLs that are due. */
  watch: Record<string, never>;
  probe: { entityKey: string; digest: string };
  /** Queues the probes of the entities whose hour of the week it is. */
  'weekly-probes': Record<string, never>;
  tidy: Record<string, never>;
}

/** The job is part of the transaction: it exists exactly if the change that needs it does. */
export async function enqueue<Name extends keyof JobData>(
  tx: Transaction,
  name: Name,
  data: JobData[Name],
  startAfter?: Date,
): Promise<void> {
  const db: PgBoss.Db = {
    executeSql: async (sql, values: unknown[]) => ({
      rows: await tx.$queryRawUnsafe<unknown[]>(sql, ...values.map((value) => value ?? null)),
    }),
  };
  const id = await new PgBoss({ db }).send(name, data, startAfter ? { startAfter } : {});
  if (id === null) throw new Error(`The job queue "${name}" is missing.`);
}
