import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../bin/prepare.js';

/**
 * Runs a fresh demo, on a free port, for as long as the work takes.
 * @type {(work: (demo: { url: string, dataDir: string }) => Promise<void>) => Promise<void>}
 */
export const withDemo = async (work) => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
  await once(probe.close(), 'close');

  const folder = mkdtempSync(join(tmpdir(), 'fedreg-demo-'));
  chmodSync(folder, 0o711);
  const portal = spawn(process.execPath, [join(root, 'bin/fedreg.js'), 'start', '--demo'], {
    env: { ...process.env, PORT: String(port), FEDREG_DATA_DIR: folder },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    for await (const [text] of on(portal.stdout, 'data', { signal: AbortSignal.timeout(600_000) }))
      if (String(text).includes('is running at')) break;
    await work({ url: `http://127.0.0.1:${port}`, dataDir: join(folder, 'demo') });
  } finally {
    if (portal.kill()) await once(portal, 'exit');
    rmSync(folder, { recursive: true });
  }
};
