// The entry point of the threads that check a large aggregate.
import { workerData } from 'node:worker_threads';
import { checkUnparsed } from '@/lib/compliance/check-metadata';
import type { Outcome } from '@/lib/compliance/reports/format';
import { type Policy, resolvePolicy } from '@/lib/compliance/policy';
import { MetadataError } from '@/lib/metadata/error';
import { type Place, placeAfter, positionsIn, stepBetween } from '@/lib/metadata/xml/position';
import type { Batch } from '@/lib/metadata/read/split-aggregate';
import { decodeBatch } from '@/lib/metadata/read/decode';
import { findEntities, readMetadata } from '@/lib/metadata/read/read-metadata';

export interface BatchSettings {
  policy: Policy;
  now: Date;
  unnamed: boolean;
}

export interface BatchTask {
  batch: Batch;
  /** Where the batch starts in the file. */
  origin: Place;
}

const { policy, ...settings } = workerData as BatchSettings;
const options = { ...settings, profile: resolvePolicy(policy), findingsOnly: true };

/** The step from the start of the stretch to its end. Null where it is no part of a readable file. */
export function measure({ batch }: Pick<BatchTask, 'batch'>): Place | null {
  try {
    const { text, start, end } = decodeBatch(batch);
    readMetadata(text);
    const locate = positionsIn(text);
    return stepBetween({ offset: start, ...locate(start) }, { offset: end, ...locate(end) });
  } catch (error) {
    if (error instanceof MetadataError) return null;
    throw error;
  }
}

/** Returns the outcomes as JSON, which crosses to the other thread far faster than the objects would. */
export async function check({ batch, origin }: BatchTask): Promise<string> {
  const { text, start } = decodeBatch(batch);
  const locate = positionsIn(text);
  const first = { offset: start, ...locate(start) };
  const outcomes: Outcome[] = [];
  for (const unparsed of findEntities(text)) {
    const { entity, findings, refusal } = await checkUnparsed(unparsed, options, locate);
    for (const finding of findings) {
      const { range, line, column } = finding;
      const place = placeAfter(origin, stepBetween(first, { offset: range.start, line, column }));
      [finding.line, finding.column] = [place.line, place.column];
      finding.range = { start: place.offset, end: place.offset + range.end - range.start };
    }
    outcomes.push({ entity: entity && { entityID: entity.entityID }, findings, refusal });
  }
  return JSON.stringify(outcomes);
}
