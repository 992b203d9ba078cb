import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { RateLimited } from '@/lib/errors';
import type { CheckTask } from './check-thread';
import { HttpRefusal } from './contract/problem';

const mostWaiting = 32;
const longestMs = 15_000;

/** Anyone may ask for a check, so they run one at a time on a thread of their own, where none can hold up the feeds. */
export class CheckQueue {
  #thread: Worker | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(private readonly root: string) {}

  async check(task: CheckTask): Promise<string> {
    if (this.#waiting >= mostWaiting) throw new RateLimited('Too many checks are waiting. Try again in a moment.', 5);
    this.#waiting++;
    const result = this.#last.then(() => this.#run(task));
    this.#last = result.catch(() => undefined).finally(() => this.#waiting--);
    return result;
  }

  async #run(task: CheckTask): Promise<string> {
    const thread = (this.#thread ??= new Worker(join(this.root, 'dist', 'check-thread.js'), {
      resourceLimits: { maxOldGenerationSizeMb: 384 },
    }));
    try {
      thread.postMessage(task);
      const [json] = (await once(thread, 'message', { signal: AbortSignal.timeout(longestMs) })) as [string];
      return json;
    } catch (error) {
      await this.stop();
      if (!['ABORT_ERR', 'ERR_WORKER_OUT_OF_MEMORY'].includes((error as { code?: string }).code ?? '')) throw error;
      throw new HttpRefusal(422, 'This has too many faults to be checked here. Use fedreg check.');
    }
  }

  async stop(): Promise<void> {
    await this.#thread?.terminate();
    this.#thread = undefined;
  }
}
