import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, disconnect } from '@/lib/db/client';
import { tryPort } from '@/lib/ports';
import { setUp, setUpInput } from '@/lib/registry/settings/set-up';
import { seedDataFolder } from './seed-data';

/** Runs the real `fedreg start` on a free port, and waits until it says that it serves. */
export async function startPortal({ demo = false, env = {}, npm = false } = {}) {
  const dataDir = env.FEDREG_DATA_DIR ?? mkdtempSync(join(tmpdir(), 'fedreg-portal-'));
  chmodSync(dataDir, 0o711);
  // A test that brings its own folder sees the portal make its key and its database.
  if (!env.FEDREG_DATA_DIR && (demo || !env.DATABASE_URL)) await seedDataFolder(demo ? join(dataDir, 'demo') : dataDir);
  const settings = {
    ...process.env,
    DATABASE_URL: '',
    SMTP_URL: '',
    FEDREG_HOST: '',
    FEDREG_PROBES: 'off',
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
    pid: child.pid,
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

/** Lets this process call use cases on the portal's own database, beside the pages. */
export function connectTo({ settings }, subfolder = '') {
  const folder = (process.env.FEDREG_DATA_DIR = join(settings.FEDREG_DATA_DIR, subfolder));
  // What this process submits is probed, or not, as the portal's own would be. Only the worker probes.
  process.env.FEDREG_PROBES = settings.FEDREG_PROBES;
  const data = (name) => readFileSync(join(folder, name), 'utf8');
  connect(
    `postgresql://fedreg:${data('postgres-password')}@127.0.0.1:${data('postgres/postmaster.pid').split('\n')[3]}/postgres`,
  );
  return async () => {
    delete process.env.FEDREG_DATA_DIR;
    await disconnect();
  };
}

export const setUpFederation = (baseUrl) =>
  setUp(setUpInput.parse({ name: 'Test Federation', baseUrl, profile: 'safire', admin: 'admin@example.org' }));

/** A portal that is set up, and that this process is connected to. */
export async function startFederation(options) {
  const portal = await startPortal(options);
  const close = connectTo(portal);
  await setUpFederation(portal.url);
  return { ...portal, stop: () => close().then(portal.stop) };
}
