import { join } from 'node:path';
import { config } from '@/lib/config';
import { Refusal } from '@/lib/errors';
import { tryPort } from '@/lib/ports';
import { withDatabase } from '@/lib/server/open-database';
import { announce, localUrl, startTier, type Tier } from '@/lib/server/serve';
import { stopSignal } from '@/lib/server/stop-signal';
import { supervise } from '@/lib/server/supervise';
import { keySettingFaults } from '@/lib/trust/key-settings';

/** The demo touches no real database, mail server, provider, key or secret, probes nothing, and listens on loopback alone. */
function isolateDemo(): void {
  const real = /^(DATABASE_URL|SMTP_URL|FEDREG_(SECRET|HOST|FEED_CHECK|OIDC_.*|KEY_.*|PKCS11_.*))$/;
  for (const name of Object.keys(process.env)) if (real.test(name)) process.env[name] = '';
  process.env.FEDREG_PROBES = 'off';
  process.env.FEDREG_DATA_DIR = join(config().dataDir, 'demo');
}

/** Names every wrong setting at once, those of the signing key too. */
async function assertWorkerSettings(): Promise<void> {
  const faults = await keySettingFaults();
  try {
    config();
  } catch (error) {
    faults.unshift((error as Error).message);
  }
  if (faults.length > 0) throw new Refusal('invalid', faults.join('\n'));
}

export async function start(root: string, demo: boolean): Promise<number> {
  if (demo) isolateDemo();
  await assertWorkerSettings();
  const stopped = stopSignal();
  await tryPort(config().port, config().host);
  console.error('Opening the database…');
  return withDatabase(
    root,
    async (url) => {
      if (demo) await (await import('@/lib/demo/seed')).seedDemo(localUrl());
      console.error('Starting the web server and the worker…');
      const children = [supervise(root, demo ? ['web', 'demo'] : ['web'], url), supervise(root, ['worker'], url)];
      try {
        const ready = await Promise.race([Promise.all(children.map((child) => child.ready)), stopped]);
        if (ready?.includes(false)) return 1;
        if (ready) await announce();
        await stopped;
        return 0;
      } finally {
        await Promise.all(children.map((child) => child.stop()));
      }
    },
    { adopts: true },
  );
}

/** One tier in this process, for a site that runs several of each. */
export async function runTier(root: string, tier: Tier): Promise<number> {
  Object.assign(process.env, { NODE_ENV: 'production' });
  const stopped = stopSignal();
  if (tier === 'web') await tryPort(config().port, config().host);
  else await assertWorkerSettings();
  return withDatabase(
    root,
    async (url) => {
      const running = await startTier(tier, root, url, false);
      if (tier === 'web') await announce();
      else console.log('The worker is running.');
      await stopped;
      await running.stop();
      return 0;
    },
    { adopts: true },
  );
}
