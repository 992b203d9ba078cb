import type { Answer } from './check.worker';
import type { Tasks } from './tasks';

export type Result<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;
export type Input<Task extends keyof Tasks> = Parameters<Tasks[Task]>[0];

const waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let worker: Worker | undefined;
let lastId = 0;

function start(): Worker {
  const started = new Worker(new URL('./check.worker.ts', import.meta.url), { type: 'module' });
  started.addEventListener('message', ({ data }: MessageEvent<Answer>) => {
    if ('value' in data) waiting.get(data.id)?.resolve(data.value);
    else waiting.get(data.id)?.reject(new Error(data.failure));
    waiting.delete(data.id);
  });
  started.addEventListener('error', () => {
    for (const job of waiting.values()) job.reject(new Error('The checker did not load.'));
    waiting.clear();
    started.terminate();
    worker = undefined;
  });
  return started;
}

/** Runs the server's own code off the page's thread, so that typing stays smooth. */
export function inWorker<Task extends keyof Tasks>(task: Task, input: Input<Task>): Promise<Result<Task>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    (worker ??= start()).postMessage({ id: lastId, task, input });
  });
}
