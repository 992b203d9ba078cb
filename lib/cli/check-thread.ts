// The entry point of the thread on which the web tier runs public checks.
import { parentPort } from 'node:worker_threads';
import type { CheckTask } from '@/lib/api/check-queue';
import { checkAll, refusedReport } from '@/lib/compliance/check-metadata';
import { jsonEntity } from '@/lib/compliance/formats/json';
import { resolvePolicy } from '@/lib/compliance/policy';
import { decodeMetadata } from '@/lib/metadata/decode';

async function check({ bytes, policy }: CheckTask): Promise<void> {
  const options = { profile: resolvePolicy(policy), now: new Date() };
  const reports = await Promise.resolve(bytes)
    .then((body) => checkAll(decodeMetadata(body), options))
    .catch((error: unknown) => [refusedReport(error, options)]);
  parentPort?.postMessage(JSON.stringify({ entities: reports.map((report) => jsonEntity('<body>', report)) }));
}

parentPort?.on('message', (task: CheckTask) => void check(task));
