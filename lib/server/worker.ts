import PgBoss from 'pg-boss';
import { deleteExpiredSignIns } from '@/lib/auth/sessions';
import { renewKeysInUse } from '@/lib/registry/service-provider/renew-keys';
import { type JobData, mailJob, probeJob } from '@/lib/jobs/enqueue';
import { retryingPool } from '@/lib/jobs/retrying-pool';
import { log } from '@/lib/log';
import { attemptDelivery } from '@/lib/mail/attempt-delivery';
import { publish } from '@/lib/publishing/publish';
import { signDueEntities } from '@/lib/publishing/store/signed-entities';
import { deleteUnusedForms } from '@/lib/publishing/prepare/delete-unused-forms';
import { refreshUpstreams } from '@/lib/publishing/upstream/refresh-upstreams';
import { deleteOldUndeliveredEmails } from '@/lib/registry/emails/undelivered-emails';
import { reviewEntities } from '@/lib/registry/entities/review-entities';
import { queueWeeklyLiveChecks } from '@/lib/registry/live-checks/queue-live-checks';
import { runLiveCheck } from '@/lib/registry/live-checks/run-live-check';
import { checkWatches } from '@/lib/registry/sources/check-watches';

/** The jobs that a person waits for. */
const urgent: (keyof JobData)[] = ['publish', 'mail', 'probe', 'upstream', 'sign'];

/** The worker: the only process that opens the signing key. */
export async function startWorker(databaseUrl: string): Promise<{ stop(): Promise<void> }> {
  const stopping = new AbortController();
  const db = retryingPool(databaseUrl, stopping.signal);
  const boss = new PgBoss({ db, migrate: false });
  boss.on('error', (error) => {
    log.error({ err: error }, 'The job queue failed');
  });
  // pg-boss does not wait for the statement that marks a job as done or failed.
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'The job queue failed'));
  await boss.start();

  const workers: string[] = [];
  async function work(
    name: keyof JobData,
    batchSize: number,
    run: (jobs: PgBoss.Job<unknown>[]) => Promise<unknown>,
  ): Promise<void> {
    const worker: string = await boss.work(
      name,
      { batchSize, pollingIntervalSeconds: urgent.includes(name) ? 0.5 : 10 },
      async (jobs) => {
        // More may be waiting: look again at once.
        boss.notifyWorker(worker);
        await run(jobs).catch((error: unknown) => {
          log.error({ err: error, job: name }, 'A job failed');
          throw error;
        });
        log.info({ job: name }, 'A job is done');
      },
    );
    workers.push(worker);
  }

  // One publication serves all the jobs that are waiting for one.
  await work('publish', 1000, () => publish());
  await work('sign', 1000, () => signDueEntities(new Date(), stopping.signal));
  // One at a time, so that a new sign-in link is the next to be fetched.
  await work('mail', 1, async (jobs) => {
    for (const { id, data } of jobs) await attemptDelivery(id, mailJob.parse(data));
  });
  await work('review', 100, () => reviewEntities());
  await work('upstream', 1000, () => refreshUpstreams(new Date(), stopping.signal));
  await work('watch', 1000, () => checkWatches(new Date(), stopping.signal));
  await work('probe', 20, (jobs) => Promise.all(jobs.map(({ data }) => runLiveCheck(probeJob.parse(data)))));
  await work('weekly-probes', 100, () => queueWeeklyLiveChecks(new Date()));
  await work('tidy', 10, () =>
    deleteExpiredSignIns().then(deleteOldUndeliveredEmails).then(deleteUnusedForms).then(renewKeysInUse),
  );

  await boss.schedule('publish', '*/15 * * * *');
  await boss.schedule('review', '0 4 * * *');
  await boss.schedule('tidy', '0 3 * * *');
  await boss.schedule('sign', '30 * * * *');
  // Each minute, so that a key which has been blocked soon leaves the combined feed.
  await boss.schedule('upstream', '* * * * *');
  await boss.schedule('watch', '*/5 * * * *');
  await boss.schedule('weekly-probes', '10 * * * *');
  await boss.send('publish', {});
  await boss.send('sign', {});

  return {
    async stop() {
      stopping.abort();
      // pg-boss waits for running jobs, but not for a fetch under way, whose job would then start after the stop.
      await Promise.all(workers.map((id) => boss.offWork({ id })));
      await db.settle();
      await boss.stop({ timeout: 10_000 });
      await db.end();
    },
  };
}
