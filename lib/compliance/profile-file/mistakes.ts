import { z } from 'zod';
import { FedregError } from '@/lib/errors';

export type Path = PropertyKey[];

/** A profile file that cannot be used. Each line of the message is one mistake, with its path. */
export class ProfileFileError extends FedregError<'profile-file'> {
  override readonly name = 'ProfileFileError';
}

export class Mistakes {
  readonly #lines: string[] = [];

  add(path: Path, message: string): void {
    this.#lines.push(`${z.core.toDotPath(path) || 'The file'}: ${message}`);
  }

  /** Undefined where the value does not fit. */
  parse<Output>(schema: z.ZodType<Output>, value: unknown, path: Path): Output | undefined {
    const { data, error } = schema.safeParse(value, {
      error: ({ input }) => (input === undefined ? 'This is missing.' : undefined),
    });
    for (const issue of error?.issues ?? []) {
      const at = [...path, ...issue.path];
      if (issue.code !== 'unrecognized_keys') this.add(at, issue.message.replace(/\.?$/, '.'));
      else for (const key of issue.keys) this.add([...at, key], 'There is no such setting. Check its spelling.');
    }
    return data;
  }

  toError(): ProfileFileError {
    return new ProfileFileError('profile-file', this.#lines.join('\n'));
  }

  assertNone(): void {
    if (this.#lines.length > 0) throw this.toError();
  }
}
