// The entry point of the thread for the public checks.
import { parentPort } from 'node:worker_threads';
import { checkEach, refusedReport } from '@/lib/compliance/check-metadata';
import { type JsonEntity, jsonEntity } from '@/lib/compliance/reports/json';
import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import { decodeMetadata } from '@/lib/metadata/read/decode';

/** A check as plain data, which can be sent to another thread. */
export interface CheckTask {
  metadata: Uint8Array;
  policy: Policy;
  now: Date;
}

async function runTask({ metadata, policy, now }: CheckTask): Promise<JsonEntity[]> {
  const options = { profile: resolvePolicy(policy), now, unnamed: true, findingsOnly: true };
  const entities: JsonEntity[] = [];
  try {
    for await (const report of checkEach(decodeMetadata(metadata), options))
      entities.push(jsonEntity('<body>', report));
    return entities;
  } catch (error) {
    return [jsonEntity('<body>', refusedReport(error, options))];
  }
}

parentPort?.on('message', (task: CheckTask) => {
  void runTask(task).then((entities) => parentPort?.postMessage(JSON.stringify({ entities })));
});
