// The entry point of the threads that check a large aggregate, and of that for the web tier's public checks.
import { parentPort } from 'node:worker_threads';
import { type CheckTask, runTask } from '@/lib/compliance/check-task';
import { jsonEntity } from '@/lib/compliance/formats/json';

async function answer(task: CheckTask): Promise<void> {
  const outcomes = await runTask(task);
  // JSON crosses to the other thread far faster than the objects would. The bytes of an upload come from the API.
  const isUpload = typeof task.metadata !== 'string';
  parentPort?.postMessage(
    JSON.stringify(isUpload ? { entities: outcomes.map((outcome) => jsonEntity('<body>', outcome)) } : outcomes),
  );
}

parentPort?.on('message', (task: CheckTask) => void answer(task));
