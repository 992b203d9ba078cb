import { Refusal } from '@/lib/errors';

export interface Output {
  /** Waits for a slow reader, so that output does not pile up in memory. */
  write(text: string): Promise<void>;
  /** Whether the reader has gone, as `head` does. What is written then is dropped. */
  closed: boolean;
}

export function standardOutput(): Output {
  // Without a listener, Node ends the process with a stack trace. Standard error may be the same closed pipe.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const output: Output = {
    closed: false,
    async write(text) {
      if (output.closed || !text) return;
      const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
        process.stdout.write(text, done),
      );
      if (error?.code === 'EPIPE' || error?.code === 'ECONNRESET') output.closed = true;
      else if (error) throw new Refusal('invalid', `Cannot write the report: ${error.message}`);
    },
  };
  return output;
}
