import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, disconnect } from '@/lib/db/client';
import { tryPort } from '@/lib/ports';
import { peers } from '@/scripts/peers.js';
import { startDebianPostgres } from './debian-postgres';
import { startNginx } from './nginx';
import { seedSigningKey } from './seed-data';

export const hasCluster = Boolean(peers.postgresql.present() && peers.nginx.present());

async function startTier(tier, env) {
  let child, exited;
  const running = {
    url: `http://127.0.0.1:${env.PORT}`,
    output: '',
    log: '',
    signal: (name) => child.kill(name) && exited,
    start: () =>
      new Promise((resolve, reject) => {
        child = spawn(process.execPath, ['--max-old-space-size=512', 'bin/fedreg.js', tier], { env });
        exited = once(child, 'exit');
        child.stdout.on('data', (text) => (running.output += text) && text.includes('is running') && resolve(running));
        child.stderr.on('data', (text) => (running.log += text));
        exited.then(() => reject(new Error(running.log)));
      }),
  };
  return running.start();
}

/**
 * A site as docs/production.md has it: Debian's PostgreSQL, and web processes behind nginx, which takes them in turn.
 * Only the workers have the signing key. This process is connected to the database.
 */
export async function startCluster({ webs = 2, workers = 2, env = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-cluster-'));
  chmodSync(folder, 0o711);
  const postgres = await startDebianPostgres(folder);
  const settings = {
    ...process.env,
    DATABASE_URL: postgres.url,
    SMTP_URL: '',
    FEDREG_HOST: '',
    FEDREG_PROBES: (process.env.FEDREG_PROBES = 'off'),
    FEDREG_SECRET: (process.env.FEDREG_SECRET = 'the-secret-that-all-these-processes-share'),
    FEDREG_DATA_DIR: join(folder, 'worker'),
    ...env,
  };
  await seedSigningKey(settings.FEDREG_DATA_DIR);
  const several = (count, start) => Promise.all(Array.from({ length: count }, start));
  const webSettings = async () => ({ ...settings, FEDREG_DATA_DIR: join(folder, 'web'), PORT: await tryPort(0) });
  const [web, worker] = await Promise.all([
    several(webs, async () => startTier('web', await webSettings())),
    several(workers, () => startTier('worker', settings)),
  ]);
  const nginx = await startNginx(
    folder,
    (listen) => `
      upstream web { ${web.map(({ url }) => `server ${new URL(url).host} max_fails=0;`).join(' ')} }
      server {
        ${listen};
        client_max_body_size 0;
        location / {
          proxy_pass http://web;
          proxy_set_header Host $http_host;
          proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }
      }`,
  );
  connect(postgres.url);
  return {
    url: nginx.url,
    folder,
    postgres,
    web,
    worker,
    fedreg: (...args) => spawnSync(process.execPath, ['bin/fedreg.js', ...args], { env: settings, encoding: 'utf8' }),
    async stop() {
      delete process.env.FEDREG_SECRET;
      await Promise.all([disconnect(), nginx.stop(), ...[...web, ...worker].map(({ signal }) => signal('SIGTERM'))]);
      await postgres.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
