import type { Tasks } from './tasks';

export type Answer = { id: number } & ({ value: unknown } | { failure: string });

async function run(task: keyof Tasks, input: never): Promise<unknown> {
  // Loaded on first use: libxml2 starts asynchronously, and a message that came before then would find no listener.
  const { tasks } = await import('./tasks');
  return tasks[task](input);
}

addEventListener('message', ({ data }: MessageEvent<{ id: number; task: keyof Tasks; input: never }>) => {
  run(data.task, data.input).then(
    (value) => {
      postMessage({ id: data.id, value } satisfies Answer);
    },
    (error: unknown) => {
      postMessage({ id: data.id, failure: String(error) } satisfies Answer);
    },
  );
});
