import { decodeMetadata } from '@/lib/metadata/decode';
import { checkEach, refusedReport } from './check-metadata';
import { type JsonEntity, jsonEntity } from './formats/json';
import { type Policy, resolvePolicy } from './policy';

/** A check as plain data, which can be sent to another thread. */
export interface CheckTask {
  metadata: Uint8Array;
  policy: Policy;
  now: Date;
}

export async function runTask({ metadata, policy, now }: CheckTask): Promise<JsonEntity[]> {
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
