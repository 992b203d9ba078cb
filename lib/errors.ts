/** The base of all of our errors. Programs go by `code`, which is stable. The message is for people, and may change. */
export class FedregError<Code extends string = string> extends Error {
  constructor(
    readonly code: Code,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export type RefusalCode =
  'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'rate-limited' | 'unavailable';

/** An expected "no", with a message for the person who asked. Any other error is a fault of ours. */
export class Refusal extends FedregError<RefusalCode> {
  override readonly name = 'Refusal';

  constructor(
    code: RefusalCode,
    message: string,
    /** Messages by the path of the input that they are about. */
    readonly fields: Record<string, string> = {},
  ) {
    super(code, message);
  }
}

export class RateLimited extends Refusal {
  constructor(
    message: string,
    readonly retrySeconds: number,
  ) {
    super('rate-limited', message);
  }
}

export function invalidField(field: string, message: string): Refusal {
  return new Refusal('invalid', message, { [field]: message });
}

/** Refuses with all of these messages, if there is any. */
export function assertNoFieldErrors(fields: Record<string, string>): void {
  const messages = Object.values(fields);
  if (messages.length > 0) throw new Refusal('invalid', messages.join(' '), fields);
}

export function found<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Refusal('not-found', `There is no such ${what}.`);
  return value;
}
