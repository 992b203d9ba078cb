import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Progress } from '@/lib/compliance/check-metadata';
import type { Outcome } from '@/lib/compliance/reports/format';
import { type Batch, batchesOf } from '@/lib/metadata/read/batches';
import { type Place, placeAfter } from '@/lib/metadata/xml/position';
import type { BatchSettings, BatchTask } from './batch-thread';

const batchBytes = 40_000;

/** A thread takes about as long to start as this many bytes take to check. */
const worthAThread = 3_000_000;

/** So many tasks wait for each thread, so that none is idle while another's answer is awaited. */
const ahead = 16;

interface Thread {
  worker: Worker;
  answers: AsyncIterator<unknown[]>;
  waiting: number;
}

async function ask<Answer>(threads: Thread[], { batch, origin }: BatchTask): Promise<Answer> {
  const thread = threads.reduce((idlest, one) => (one.waiting < idlest.waiting ? one : idlest));
  // Sending a view would copy the whole file.
  const copy = (part: Uint8Array): Uint8Array<ArrayBuffer> => new Uint8Array(part);
  const own = { ...batch, opening: copy(batch.opening), stretch: copy(batch.stretch), closing: copy(batch.closing) };
  thread.worker.postMessage({ batch: own, origin } satisfies BatchTask, [own.stretch.buffer]);
  thread.waiting++;
  const [json] = (await thread.answers.next()).value as [string];
  thread.waiting--;
  return JSON.parse(json) as Answer;
}

/** The answers, in the order of the tasks. */
async function* share<Answer>(threads: Thread[], tasks: BatchTask[]): AsyncGenerator<[Batch, Answer], void> {
  const asked: Promise<[Batch, Answer]>[] = [];
  for (const task of tasks) {
    const answered = ask<Answer>(threads, task).then((answer): [Batch, Answer] => [task.batch, answer]);
    // A failure is taken up in its turn.
    answered.catch(() => undefined);
    if (asked.push(answered) >= ahead * threads.length) yield await (asked.shift() ?? answered);
  }
  yield* asked;
}

/** Null where the file is no aggregate, or has a part that is too large for a batch. */
function readingTasks(bytes: Uint8Array): BatchTask[] | null {
  const batches = [...batchesOf(bytes, batchBytes)];
  return batches.every(({ stretch }) => stretch.length < worthAThread) ? batches.map((batch) => ({ batch })) : null;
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
  if (bytes.length < 2 * worthAThread) return;
  // The threads take every core, so the compiler's work beside them must be small.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  const count = Math.min(availableParallelism(), Math.floor(bytes.length / worthAThread));
  const threads = Array.from({ length: count }, () => {
    const worker = new Worker(join(root, 'dist', 'batch-thread.js'), { workerData: settings });
    return { worker, answers: on(worker, 'message'), waiting: 0 };
  });
  try {
    // The threads start up meanwhile.
    const reading = readingTasks(bytes);
    if (!reading) return;
    const tasks: BatchTask[] = [];
    let [origin, total] = [{ offset: 0, line: 1, column: 1 }, 0];
    for await (const [batch, step] of share<Place | null>(threads, reading)) {
      if (!step) return;
      tasks.push({ batch, origin });
      [origin, total] = [placeAfter(origin, step), total + batch.entities];
    }
    let done = 0;
    for await (const [, outcomes] of share<Outcome[]>(threads, tasks)) {
      onProgress({ stage: 'checking', done, total });
      done += outcomes.length;
      if (outcomes.length > 0) yield outcomes;
    }
  } finally {
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }
}
