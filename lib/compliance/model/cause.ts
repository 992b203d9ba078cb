import { collapse } from '@/lib/metadata/xml/tree';
import { allOf, oneOf } from '@/lib/text/lists';
import { messages } from './messages';

export type Code = keyof typeof messages;

type Parameter = string | number | boolean | null | (string | number)[];

/** Facts about a problem. Only `label` is wording, such as a form's question, and so no part of a finding's identity. */
export type Params = Record<string, Parameter>;

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends `${infer Bare}:${string}` ? Bare : Name) | Placeholders<Rest>
  : never;
type Needed<One extends Code> = Exclude<Placeholders<(typeof messages)[One]>, 'value'>;

/** Why something is a problem. A code can stand alone where its message has no parameter. */
export type Cause =
  { code: Code; params: Params } | { [One in Code]: [Needed<One>] extends [never] ? One : never }[Code];

/** One huge name can stand in thousands of findings. */
const longestParameter = 1000;

export function because<One extends Code>(code: One, params: Params & Record<Needed<One>, Parameter>): Cause {
  return { code, params };
}

export function toCodeAndParams(cause: Cause): { code: Code; params: Params } {
  if (typeof cause === 'string') return { code: cause, params: {} };
  const cut = (one: Parameter): Parameter =>
    typeof one === 'string' ? one.slice(0, longestParameter) : Array.isArray(one) ? one.slice(0, 100) : one;
  return {
    code: cause.code,
    params: Object.fromEntries(Object.entries(cause.params).map(([name, one]) => [name, cut(one)])),
  };
}

const lists: Record<string, typeof allOf | undefined> = { or: oneOf, and: allOf };

/** Fills in a text that is written as those in `messages`. */
export function fillIn(text: string, params: Params, value: string | null): string {
  const filled = text.replace(/\{(\w+)(?::(\w+))?\}/g, (_, name: string, list: string = '') => {
    if (name === 'value') return collapse(value ?? '').slice(0, 200);
    const one = params[name];
    return Array.isArray(one) ? (lists[list]?.(one.map(String)) ?? one.join(', ')) : String(one);
  });
  return filled.toWellFormed();
}

export function messageOf({ code, params, value }: { code: Code; params: Params; value: string | null }): string {
  return fillIn(messages[code], params, value);
}
