// The entry point of the thread for the web tier's public checks.
import { parentPort } from 'node:worker_threads';
import { type CheckTask, runTask } from '@/lib/compliance/check-task';

async function answer(task: CheckTask): Promise<void> {
  parentPort?.postMessage(JSON.stringify({ entities: await runTask(task) }));
}

parentPort?.on('message', (task: CheckTask) => void answer(task));
