import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import type { Action } from './action-result';
import { currentActor } from './current-actor';

type GoTo<Input, Value> = (value: Value, input: Input) => string;

/** An action that needs no session. */
export function publicAction<Input, Value>(
  schema: z.ZodType<Input>,
  run: (input: Input) => Promise<Value>,
  goTo?: GoTo<Input, Value>,
): Action<Value> {
  return async (raw) => {
    try {
      const input = parseInput(schema, raw);
      const value = await run(input);
      return { ok: true, value, goTo: goTo?.(value, input) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { ok: false, code: error.code, message: error.message, fields: error.fields };
    }
  };
}

/** Makes a use case a server action. The use case itself decides who may call it. */
export function action<Input, Value>(
  schema: z.ZodType<Input>,
  useCase: (actor: Actor, input: Input) => Promise<Value>,
  goTo?: GoTo<Input, Value>,
): Action<Value> {
  return async (raw) => {
    const actor = await currentActor();
    if (!actor)
      return {
        ok: false,
        code: 'unauthenticated',
        message: 'You are signed out. Sign in again in another tab, and then try again here.',
        fields: {},
      };
    return publicAction(schema, (input) => useCase(actor, input), goTo)(raw);
  };
}
