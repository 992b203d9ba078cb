import type { z } from 'zod';
import { RateLimited, Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import type { Action } from './action-result';
import { currentActor, currentSession } from './current-actor';
import { answerTooMany } from './exchange';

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
      if (error instanceof RateLimited) answerTooMany(error.retrySeconds);
      return { ok: false, code: error.code, message: error.message, fields: error.fields };
    }
  };
}

type MakeAction<Who> = <Input, Value>(
  schema: z.ZodType<Input>,
  run: (who: Who, input: Input) => Promise<Value>,
  goTo?: GoTo<Input, Value>,
) => Action<Value>;

function actionFor<Who>(find: () => Promise<Who | null>): MakeAction<Who> {
  return (schema, run, goTo) => async (raw) => {
    const who = await find();
    if (who) return publicAction(schema, (input) => run(who, input), goTo)(raw);
    const message = 'You are signed out. Sign in again in another tab, and then try again here.';
    return { ok: false, code: 'unauthenticated', message, fields: {} };
  };
}

/** Makes a use case a server action. The use case itself decides who may call it. */
export const action = actionFor(currentActor);

/** For the few things that a session may do before its second factor is given. */
export const sessionAction = actionFor(currentSession);
