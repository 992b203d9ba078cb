import { type Remote, wrap } from 'comlink';
import type { run } from './check.worker';
import type { Tasks } from './tasks';

export type Result<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;
export type Input<Task extends keyof Tasks> = Parameters<Tasks[Task]>[0];

let current: { worker: Worker; call: Remote<typeof run> } | undefined;

/** After a failure, the next task starts a new worker. */
function start(): NonNullable<typeof current> {
  const worker = new Worker(new URL('./check.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', () => {
    worker.terminate();
    current = undefined;
  });
  return { worker, call: wrap(worker) };
}

/** Runs the server's own code off the page's thread, so that typing stays smooth. */
export function inWorker<Task extends keyof Tasks>(task: Task, input: Input<Task>): Promise<Result<Task>> {
  const { worker, call } = (current ??= start());
  const finished = new AbortController();
  return new Promise<Result<Task>>((resolve, reject) => {
    // Comlink would wait for ever for a worker that has failed.
    worker.addEventListener('error', () => reject(new Error('The checker did not load.')), { signal: finished.signal });
    (call(task, input) as Promise<Result<Task>>).then(resolve, reject);
  }).finally(() => finished.abort());
}
