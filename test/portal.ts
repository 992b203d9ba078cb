import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tryPort } from '@/lib/ports';

/** Runs the real `fedreg start` on a free port, and waits until it says that it serves. */
export async function startPortal({ demo = false, env = {}, npm = false } = {}) {
  const dataDir = env.FEDREG_DATA_DIR ?? mkdtempSync(join(tmpdir(), 'fedreg-portal-'));
  chmodSync(dataDir, 0o711);
  const settings = {
    ...process.env,
    DATABASE_URL: '',
    SMTP_URL: '',
    FEDREG_HOST: '',
    PORT: String(await tryPort(0)),
    FEDREG_DATA_DIR: dataDir,
    ...env,
  };
  const [program, ...command] = npm ? ['npm', 'start', '--'] : [process.execPath, 'bin/fedreg.js', 'start'];
  const child = spawn(program, [...command, ...(demo ? ['--demo'] : [])], { env: settings });
  const exited = once(child, 'exit');
  let output = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text).includes('is running at') && resolve(null));
    exited.then(() => reject(new Error(output)));
  });
  const signal = async (name) => child.kill(name) && (await exited);
  return {
    url: `http://127.0.0.1:${settings.PORT}`,
    settings,
    signal,
    output: () => output,
    fedreg: (...args) => spawnSync(process.execPath, ['bin/fedreg.js', ...args], { env: settings, encoding: 'utf8' }),
    async stop() {
      await signal('SIGINT');
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
