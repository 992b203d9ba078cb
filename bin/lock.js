import { readFileSync, rmSync, writeFileSync } from 'node:fs';

/** @type {(error: unknown) => string | undefined} */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

/** @type {(path: string) => boolean} */
const isAbandoned = (path) => {
  try {
    const pid = Number(readFileSync(path, 'utf8'));
    // In a container, each run may get the same process id.
    if (pid === process.pid) return true;
    if (pid > 0) process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
};

/**
 * Lets one process at a time do the work. The file names its holder, so that a killed one blocks nobody.
 * @type {<Result>(path: string, work: () => Result) => Result}
 */
export const withLock = (path, work) => {
  for (let waits = 0; ; waits++) {
    try {
      writeFileSync(path, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    if (waits === 5) console.error(`Waiting for another Fedreg to install and build. If none runs, delete ${path}.`);
    // At random, so that two who wait do not clear an abandoned lock in the same instant.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100 + Math.random() * 200);
    if (isAbandoned(path)) rmSync(path, { force: true });
  }
  try {
    return work();
  } finally {
    rmSync(path, { force: true });
  }
};
