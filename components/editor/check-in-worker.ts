import type { Report } from '@/lib/compliance/report';
import type { CheckAnswer, CheckJob } from './check.worker';

const waiting = new Map<number, { resolve(report: Report): void; reject(error: Error): void }>();
let worker: Worker | undefined;
let lastId = 0;

function start(): Worker {
  const started = new Worker(new URL('./check.worker.ts', import.meta.url), { type: 'module' });
  started.addEventListener('message', ({ data }: MessageEvent<CheckAnswer>) => {
    if ('report' in data) waiting.get(data.id)?.resolve(data.report);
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

/** Runs the server's own check off the page's thread, so that typing stays smooth. */
export function checkInWorker(job: CheckJob): Promise<Report> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    (worker ??= start()).postMessage({ id: lastId, ...job });
  });
}
