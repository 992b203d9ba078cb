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
export function useTask<Task extends keyof Tasks>(task: Task, input: Input<Task> | null): TaskState<Result<Task>> {
  const json = input && JSON.stringify(input);
  const [answer, setAnswer] = useState<Omit<TaskState<Result<Task>>, 'working'> & { json: string }>();

  useEffect(() => {
    if (!json) return;
    let current = true;
    const timer = setTimeout(() => {
      void inWorker(task, JSON.parse(json) as Input<Task>)
        .then(
          (value) => ({ value, failure: null }),
          (error: unknown) => ({ value: null, failure: `This could not run in your browser. ${String(error)}` }),
        )
        .then((outcome) => {
          if (current) setAnswer({ ...outcome, json });
        });
    }, pauseMs);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [task, json]);

  if (!json) return { value: null, working: false, failure: null };
  return { value: answer?.value ?? null, failure: answer?.failure ?? null, working: answer?.json !== json };
}
