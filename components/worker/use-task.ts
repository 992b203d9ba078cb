import { useEffect, useState } from 'react';
import { type Input, inWorker, type Result } from './in-worker';
import type { Tasks } from './tasks';

const pauseMs = 150;

export interface TaskState<Value> {
  /** The last answer, which is for an earlier input while `working`. */
  value: Value | null;
  working: boolean;
  failure: string | null;
}

/** Runs a task whenever its input has changed and typing pauses. Without an input it does nothing. */
export function useTask<Task extends keyof Tasks>(
  task: Task,
  input: (Input<Task> & object) | null,
): TaskState<Result<Task>> {
  // Writing a large text as JSON for each key would make typing stutter.
  const { text, ...others } = (input ?? {}) as { text?: string };
  const json = input && JSON.stringify(others);
  const [answer, setAnswer] = useState<Omit<TaskState<Result<Task>>, 'working'> & { json: string; text?: string }>();

  useEffect(() => {
    if (!json) return;
    let current = true;
    const timer = setTimeout(() => {
      void inWorker(task, { ...(JSON.parse(json) as object), text } as Input<Task>)
        .then(
          (value) => ({ value, failure: null }),
          (error: unknown) => ({ value: null, failure: `This could not run in your browser. ${String(error)}` }),
        )
        .then((outcome) => {
          if (current) setAnswer({ ...outcome, json, text });
        });
    }, pauseMs);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [task, json, text]);

  if (!json) return { value: null, working: false, failure: null };
  return {
    value: answer?.value ?? null,
    failure: answer?.failure ?? null,
    working: answer?.json !== json || answer.text !== text,
  };
}
