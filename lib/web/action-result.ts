import type { RefusalCode } from '@/lib/errors';

export interface Failure {
  ok: false;
  code: RefusalCode;
  message: string;
  fields: Record<string, string>;
}

export type ActionResult<Value> = { ok: true; value: Value; /** The page to open next. */ goTo?: string } | Failure;

/** A server action. It trusts nothing about its input. */
export type Action<Value = unknown> = (input: unknown) => Promise<ActionResult<Value>>;

/** Calls an action from the browser. A lost connection is a failure like any other. */
export async function call<Value>(action: Action<Value>, input: unknown): Promise<ActionResult<Value>> {
  try {
    return await action(input);
  } catch {
    const message = 'The portal did not answer. What you entered is still here: try again in a moment.';
    return { ok: false, code: 'unavailable', message, fields: {} };
  }
}
