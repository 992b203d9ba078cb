// Takes the README's pictures from a demo of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare, root } from '../bin/prepare.js';
import { findChromium } from './peers.js';

prepare({ web: true });
const { chromium } = await import('@playwright/test');

const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
await once(probe.close(), 'close');

const folder = mkdtempSync(join(tmpdir(), 'fedreg-screenshots-'));
chmodSync(folder, 0o711);
const portal = spawn(process.execPath, [join(root, 'bin/fedreg.js'), 'start', '--demo'], {
  env: { ...process.env, PORT: String(port), FEDREG_DATA_DIR: folder },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  await once(portal.stdout, 'data', { signal: AbortSignal.timeout(300_000) });
  const page = await browser.newPage({ baseURL: `http://127.0.0.1:${port}`, viewport: { width: 1280, height: 800 } });
  /** @type {(name: string) => Promise<unknown>} */
  const shoot = (name) => page.screenshot({ path: join(root, 'docs/images', `${name}.png`) });

  await page.goto('/check');
  await page.getByLabel('metadata file').setInputFiles(join(root, 'test/fixtures/cases/wsfed-role-descriptor.xml'));
  await page.getByRole('button', { name: 'Fix all' }).waitFor();
  await shoot('check');

  await page.goto('/sign-in');
  await page.getByRole('button', { name: 'Sign in as reviewer' }).click();
  await page.getByRole('link', { name: 'Review the oldest' }).click();
  await page.getByLabel('Metadata XML').waitFor();
  await shoot('request');

  await page.goto('/staff/dashboard');
  await shoot('dashboard');
} finally {
  await browser.close();
  if (portal.kill()) await once(portal, 'exit');
  rmSync(folder, { recursive: true });
}
