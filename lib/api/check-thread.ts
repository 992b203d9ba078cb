// The entry point of the thread for the public checks.
import { checkEach, refusedReport } from '@/lib/compliance/check-metadata';
import { jsonEntity } from '@/lib/compliance/reports/json';
import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import { decodeMetadata } from '@/lib/metadata/read/decode';

/** A check as plain data, which can be sent to another thread. */
export interface CheckTask {
  metadata: Uint8Array;
  policy: Policy;
  now: Date;
}

/** Returns the JSON of `fedreg check`. */
export default async function check({ metadata, policy, now }: CheckTask): Promise<string> {
  const options = { profile: resolvePolicy(policy), now, unnamed: true, findingsOnly: true };
  const entities = [];
  try {
    for await (const report of checkEach(decodeMetadata(metadata), options))
      entities.push(jsonEntity('<body>', report));
    return JSON.stringify({ entities });
  } catch (error) {
    return JSON.stringify({ entities: [jsonEntity('<body>', refusedReport(error, options))] });
  }
}
