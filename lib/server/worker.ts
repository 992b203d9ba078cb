import PgBoss from 'pg-boss';
import { deleteExpiredSignIns } from '@/lib/auth/sessions';
import { renewKeysInUse } from '@/lib/registry/service/renew-keys';
import type { JobData } from '@/lib/jobs/enqueue';
import { log } from '@/lib/log';
import { deliver } from '@/lib/mail/deliver';
import { unseal } from '@/lib/mail/mail';
import { publish } from '@/lib/publishing/publish';
import { signDueEntities } from '@/lib/publishing/signed-entities';
import { tidyPrepared } from '@/lib/publishing/tidy-prepared';
import { reviewEntities } from '@/lib/registry/entities/review-entities';

/** The worker: the only process that opens the signing key. */
export async function startWorker(databaseUrl: string): Promise<{ stop(): Promise<void> }> {
  const boss = new PgBoss({ connectionString: databaseUrl, migrate: false, max: 4 });
  boss.on('error', (error) => {
    log.error({ err: error }, 'The job queue failed');
  });
  await boss.start();

  async function work<Name extends keyof JobData>(
    name: Name,
    batchSize: number,
    run: (jobs: PgBoss.Job<JobData[Name]>[]) => Promise<void>,
  ): Promise<void> {
    const worker: string = await boss.work<JobData[Name]>(
      name,
      { batchSize, pollingIntervalSeconds: 0.5 },
      async (jobs) => {
        // More may be waiting: look again at once.
        boss.notifyWorker(worker);
        await run(jobs).catch((error: unknown) => {
          log.error({ err: error, job: name }, 'A job failed');
          throw error;
        });
      },
    );
  }

  // One publication serves all the jobs that are waiting for one.
  await work('publish', 1000, async () => void (await publish()));
  const stopping = new AbortController();
  await work('sign', 1000, async () => void (await signDueEntities(new Date(), stopping.signal)));
  await work('mail', 1, async (jobs) => {
    for (const { id, data } of jobs) await deliver(id, await unseal(data.sealed));
  });
  await work('review', 100, () => reviewEntities());
  await work('tidy', 10, () => deleteExpiredSignIns().then(tidyPrepared).then(renewKeysInUse));

  await boss.schedule('publish', '*/15 * * * *');
  await boss.schedule('review', '0 4 * * *');
  await boss.schedule('tidy', '0 3 * * *');
  await boss.schedule('sign', '30 * * * *');
  await boss.send('publish', {});
  await boss.send('sign', {});

  return {
    stop() {
      stopping.abort();
      return boss.stop({ timeout: 10_000 });
    },
  };
}
