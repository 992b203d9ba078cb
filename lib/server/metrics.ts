import { X509Certificate } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Gauge, Registry } from 'prom-client';
import { config } from '@/lib/config';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { earliestAnswerExpiry } from '@/lib/publishing/status/feed-status';
import { respondText } from './respond';

interface QueueFigures {
  name: string;
  failures: number;
  age: number;
}

/** All figures come from the database, so every web process gives the same. */
async function measure(): Promise<Registry> {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `fedreg_${name}`, help, labelNames, registers: [registry] });
  const hoursUntil = (time: Date): number => (time.getTime() - Date.now()) / 3_600_000;

  gauge('emails_undelivered', 'Emails that were given up, and are listed for staff.').set(
    await db().undeliveredEmail.count(),
  );

  const waiting = gauge('requests_waiting', 'Requests that wait for staff or the worker.', 'status');
  const age = gauge('queue_age_seconds', 'How long the oldest of them has waited.', 'status');
  for (const status of ['submitted', 'approved', 'released'] as const) {
    const { _count, _min } = await db().request.aggregate({
      where: { status },
      _count: true,
      _min: { statusAt: true },
    });
    waiting.set({ status }, _count);
    age.set({ status }, _min.statusAt ? -hoursUntil(_min.statusAt) * 3600 : 0);
  }

  const failures = gauge(
    'job_failures',
    'Jobs that wait for another try, or failed for good in the last 12 hours.',
    'job',
  );
  const jobAge = gauge('job_age_seconds', 'How long the oldest job that is due has waited for a worker.', 'job');
  for (const queue of await db().$queryRaw<QueueFigures[]>`
    SELECT queue.name, count(*) FILTER (WHERE state IN ('retry', 'failed') OR (state < 'completed' AND data ? 'retry'))::int AS failures,
      coalesce(extract(epoch FROM now() - min(start_after) FILTER (WHERE state < 'active' AND start_after < now())), 0)::float AS age
    FROM pgboss.queue LEFT JOIN pgboss.job USING (name) WHERE NOT starts_with(queue.name, '__') GROUP BY queue.name`) {
    failures.set({ job: queue.name }, queue.failures);
    jobAge.set({ job: queue.name }, queue.age);
  }

  const expiry = gauge(
    'feed_expiry_hours',
    'Hours until the published feed expires, or the first query answer.',
    'feed',
  );
  const entities = gauge('feed_entities', 'Entities in the feed.', 'feed');
  const select = { name: true, entityCount: true, validUntil: true };
  for (const feed of await db().feed.findMany({ select, where: { name: { endsWith: '.xml' } } })) {
    expiry.set({ feed: feed.name }, hoursUntil(feed.validUntil));
    entities.set({ feed: feed.name }, feed.entityCount);
  }
  const firstAnswerExpiry = await earliestAnswerExpiry(db());
  if (firstAnswerExpiry) expiry.set({ feed: 'mdq' }, hoursUntil(firstAnswerExpiry));

  const federation = await db().federation.findFirst();
  gauge('publication_stopped', '1 while a publication has failed, or a large removal waits for a curator.').set(
    Number(Boolean(federation?.publicationFailure ?? federation?.hold)),
  );
  if (federation?.signingCertificate)
    gauge('certificate_expiry_hours', 'Hours until the signing certificate expires.').set(
      hoursUntil(new Date(new X509Certificate(federation.signingCertificate).validTo)),
    );
  return registry;
}

export async function answerMetrics(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { metricsToken } = config();
  if (!metricsToken) {
    respondText(response, 404, 'Metrics are off. FEDREG_METRICS_TOKEN turns them on.');
  } else if (sha256(request.headers.authorization ?? '') !== sha256(`Bearer ${metricsToken}`)) {
    respondText(response.setHeader('WWW-Authenticate', 'Bearer'), 401, 'Give the metrics token.');
  } else {
    const registry = await measure();
    response.writeHead(200, { 'Content-Type': registry.contentType }).end(await registry.metrics());
  }
}
