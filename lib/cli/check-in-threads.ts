import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Piscina } from 'piscina';
import type { Progress } from '@/lib/compliance/check-metadata';
import type { Outcome } from '@/lib/compliance/reports/format';
import { type Place, placeAfter } from '@/lib/metadata/xml/position';
import { type Batch, batchesOf } from '@/lib/metadata/read/split-aggregate';
import type { BatchSettings, BatchTask } from './batch-thread';

const batchBytes = 40_000;

/** A thread takes about as long to start as this many bytes take to check. */
const bytesPerThread = 3_000_000;

/** So many tasks wait for each thread, so that none is idle while another's answer is awaited. */
const ahead = 16;

/** Sending a view would copy the whole file. */
function copyOf({ opening, stretch, closing, ...rest }: Batch): Batch {
  return {
    ...rest,
    opening: new Uint8Array(opening),
    stretch: new Uint8Array(stretch),
    closing: new Uint8Array(closing),
  };
}

/** Yields the answers in the order of the tasks. The threads work only a little ahead of the reader. */
async function* runInOrder<Answer>(
  pool: Piscina,
  name: 'measure' | 'check',
  tasks: Pick<BatchTask, 'batch'>[],
): AsyncGenerator<[Batch, Answer], void> {
  const running: Promise<[Batch, Answer]>[] = [];
  for (const task of tasks) {
    const answer = pool
      .run({ ...task, batch: copyOf(task.batch) }, { name })
      .then((value: Answer): [Batch, Answer] => [task.batch, value]);
    // A failure is thrown when its turn comes.
    answer.catch(() => undefined);
    if (running.push(answer) >= ahead * pool.maxThreads) yield await (running.shift() ?? answer);
  }
  yield* running;
}

/** Null where the file is no aggregate, or has a part that is too large for a batch. */
function readingTasks(bytes: Uint8Array): Pick<BatchTask, 'batch'>[] | null {
  const batches = [...batchesOf(bytes, batchBytes)];
  return batches.every(({ stretch }) => stretch.length < bytesPerThread) ? batches.map((batch) => ({ batch })) : null;
}

/**
 * Checks a large aggregate on every core, and never holds its whole text. It yields nothing where that is not worth
 * it, or where any part cannot be read: the check of the whole then explains why.
 */
export async function* checkInThreads(
  root: string,
  bytes: Uint8Array,
  settings: BatchSettings,
  onProgress: (progress: Progress) => void,
): AsyncGenerator<Outcome[], void> {
  if (bytes.length < 2 * bytesPerThread) return;
  // The threads take every core, so the compiler's work beside them must be small.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  const count = Math.min(availableParallelism(), Math.floor(bytes.length / bytesPerThread));
  const pool = new (await import('piscina')).Piscina({
    filename: join(root, 'dist', 'batch-thread.js'),
    name: 'check',
    workerData: settings,
    minThreads: count,
    maxThreads: count,
    concurrentTasksPerWorker: ahead,
    // With atomics, a thread would start all of its waiting tasks at once.
    atomics: 'disabled',
  });
  try {
    // The threads start up meanwhile.
    const reading = readingTasks(bytes);
    if (!reading) return;
    const tasks: BatchTask[] = [];
    let [origin, total] = [{ offset: 0, line: 1, column: 1 }, 0];
    for await (const [batch, step] of runInOrder<Place | null>(pool, 'measure', reading)) {
      if (!step) return;
      tasks.push({ batch, origin });
      [origin, total] = [placeAfter(origin, step), total + batch.entities];
    }
    let done = 0;
    for await (const [, json] of runInOrder<string>(pool, 'check', tasks)) {
      const outcomes = JSON.parse(json) as Outcome[];
      onProgress({ stage: 'checking', done, total });
      done += outcomes.length;
      if (outcomes.length > 0) yield outcomes;
    }
  } finally {
    await pool.destroy();
  }
}
