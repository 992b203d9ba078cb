import { decodeMetadata } from '@/lib/metadata/decode';
import { checkEach, refusedReport } from './check-metadata';
import type { Outcome } from './formats/format';
import { type Policy, resolvePolicy } from './policy';

/** A check as plain data, which can be sent to another thread. */
export interface CheckTask {
  metadata: Uint8Array | string;
  policy: Policy;
  now: Date;
  unnamed: boolean;
}

export async function runTask({ metadata, policy, now, unnamed }: CheckTask): Promise<Outcome[]> {
  const options = { profile: resolvePolicy(policy), now, unnamed };
  const outcomes: Outcome[] = [];
  try {
    const text = typeof metadata === 'string' ? metadata : decodeMetadata(metadata);
    for await (const { entity, findings, refusal } of checkEach(text, options))
      outcomes.push({ entity: entity && { entityID: entity.entityID }, findings, refusal });
    return outcomes;
  } catch (error) {
    return [refusedReport(error, options)];
  }
}
