import { join } from 'node:path';
import { Piscina } from 'piscina';
import { RateLimited } from '@/lib/errors';
import { log } from '@/lib/log';
import { HttpError } from '@/lib/web/problem';
import type { CheckTask } from './check-thread';

const maxWaiting = 32;

/**
 * Anyone may ask for a check, so checks run one at a time on a thread of their own, where none can delay the feeds.
 * They wait here and not in the pool, whose time limit would include the wait. The pool replaces a thread that dies.
 */
export class CheckQueue {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  readonly #pool = new Piscina<CheckTask, string>({
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: Infinity,
    atomics: 'disabled',
    resourceLimits: { maxOldGenerationSizeMb: 384 },
  }).on('error', (error) => log.error({ err: error }, 'The thread for public checks failed'));

  constructor(
    private readonly root: string,
    private readonly timeoutMs = 15_000,
  ) {}

  async check(task: CheckTask): Promise<string> {
    if (this.#waiting >= maxWaiting) throw new RateLimited('Too many checks are waiting. Try again in a moment.', 5);
    this.#waiting++;
    const result = this.#last.then(() => this.#run(task));
    this.#last = result.catch(() => undefined).finally(() => this.#waiting--);
    return result;
  }

  #run(task: CheckTask): Promise<string> {
    const [filename, signal] = [join(this.root, 'dist', 'check-thread.js'), AbortSignal.timeout(this.timeoutMs)];
    return this.#pool.run(task, { filename, signal }).catch((error: NodeJS.ErrnoException) => {
      if (!signal.aborted && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new HttpError('too-complex', 'This metadata has too many problems to be checked here. Use fedreg check.');
    });
  }

  stop(): Promise<void> {
    return this.#pool.destroy();
  }
}
