import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { log } from '@/lib/log';

export interface Supervised {
  /** Whether the first start succeeded. */
  ready: Promise<boolean>;
  stop(): Promise<void>;
}

/** Runs a tier as a child process. Once it has been ready, it is started again whenever it dies. */
export function supervise(root: string, args: string[], databaseUrl: string): Supervised {
  let child: ChildProcess;
  let keepAlive = false;
  let timer: NodeJS.Timeout | undefined;
  const ready = new Promise<boolean>((resolve) => {
    const launch = (): void => {
      child = fork(join(root, 'dist', 'child.js'), [root, ...args], {
        env: { ...process.env, DATABASE_URL: databaseUrl, NODE_ENV: 'production' },
      });
      child.once('message', () => resolve((keepAlive = true)));
      child.once('exit', (code) => {
        resolve(false);
        if (!keepAlive || code === 0) return;
        log.error({ tier: args[0], code }, 'A process died, and is started again');
        timer = setTimeout(launch, 1000);
      });
    };
    launch();
  });
  return {
    ready,
    async stop() {
      keepAlive = false;
      clearTimeout(timer);
      if (child.exitCode !== null || child.signalCode !== null) return;
      child.kill();
      const deadline = setTimeout(() => child.kill('SIGKILL'), 15_000);
      await once(child, 'exit');
      clearTimeout(deadline);
    },
  };
}
