import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Progress } from '@/lib/compliance/check-metadata';
import { type CheckTask, runTask } from '@/lib/compliance/check-task';
import type { Outcome } from '@/lib/compliance/formats/format';
import { batchesOf } from '@/lib/metadata/batches';
import type { DerivedText } from '@/lib/metadata/derived-text';
import { MetadataError } from '@/lib/metadata/error';
import type { Member } from '@/lib/metadata/member';
import { positionsIn } from '@/lib/metadata/position';
import { findMembers } from '@/lib/metadata/split-aggregate';

const batchSize = 50;

/** A thread takes about as long to start as this many characters take to check. */
const worthAThread = 3_000_000;

function membersOf(text: string): Member[] {
  try {
    return findMembers(text);
  } catch (error) {
    if (error instanceof MetadataError) return [];
    throw error;
  }
}

/**
 * Checks a large aggregate on every core. Undefined where that is not worth it, or where any part cannot be read:
 * the check of the whole then explains why.
 */
export async function checkInThreads(
  root: string,
  text: string,
  task: Omit<CheckTask, 'metadata'>,
  onProgress: (progress: Progress) => void,
): Promise<Outcome[] | undefined> {
  const count = Math.min(availableParallelism(), Math.floor(text.length / worthAThread));
  if (count < 2) return undefined;
  const threads = Array.from({ length: count - 1 }, () => new Worker(join(root, 'dist', 'check-thread.js')));
  try {
    const members = membersOf(text);
    const batches = batchesOf(text, members, batchSize);
    const locate = positionsIn(text);
    const results: Outcome[][] = [];
    const state = { taken: 0, done: 0, readable: members.length > 0 };

    function place(outcomes: Outcome[], { originalOffset }: DerivedText): Outcome[] {
      for (const finding of outcomes.flatMap(({ findings }) => findings)) {
        const start = originalOffset(finding.range.start);
        Object.assign(finding, locate(start), { range: { start, end: originalOffset(finding.range.end - 1) + 1 } });
      }
      return outcomes;
    }
    async function work(run: (metadata: string) => Promise<Outcome[]>): Promise<void> {
      for (let batch = batches.next(); !batch.done && state.readable; batch = batches.next()) {
        const index = state.taken++;
        const outcomes = await run(batch.value.text);
        state.readable &&= outcomes.every(({ refusal }) => !refusal);
        results[index] = place(outcomes, batch.value);
        onProgress({ stage: 'checking', done: (state.done += outcomes.length) - 1, total: members.length });
      }
    }
    // Two batches wait at each thread, so that it is not idle while this one works on its own.
    const remote = threads.flatMap((thread) => {
      let last: Promise<unknown> = Promise.resolve();
      const run = async (metadata: string): Promise<Outcome[]> => {
        const answered = (last = last.then(() => once(thread, 'message')));
        thread.postMessage({ ...task, metadata });
        return JSON.parse(((await answered) as [string])[0]) as Outcome[];
      };
      return [work(run), work(run)];
    });
    const local = work(async (metadata) => {
      await new Promise(setImmediate);
      return runTask({ ...task, metadata });
    });
    await Promise.all([...remote, local]);
    return state.readable ? results.flat() : undefined;
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
