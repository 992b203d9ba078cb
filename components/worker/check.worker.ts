import { expose } from 'comlink';
import type { Tasks } from './tasks';

export async function run(task: keyof Tasks, input: unknown): Promise<unknown> {
  // Loaded on first use: libxml2 starts asynchronously, and a message that came before then would find no listener.
  const { tasks } = await import('./tasks');
  return tasks[task](input as never);
}

expose(run);
