import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { connect, disconnect } from '@/lib/db/client';
import { startEmbedded } from '@/lib/db/embedded';
import { upgrade } from '@/lib/server/open-database';
import { seedDataFolder } from './seed-data';

/** Gives a test file its own migrated PostgreSQL and data folder. */
export function useDatabase() {
  const state = { url: '', dataDir: '', stop: () => server.stop() };
  let server;
  beforeAll(async () => {
    state.dataDir = process.env.FEDREG_DATA_DIR = mkdtempSync(join(tmpdir(), 'fedreg-test-'));
    process.env.FEDREG_PROBES = 'off';
    chmodSync(state.dataDir, 0o711);
    await seedDataFolder(state.dataDir);
    server = await startEmbedded(state.dataDir);
    await upgrade((state.url = server.url), process.cwd());
    connect(server.url);
  });
  afterAll(async () => {
    await disconnect();
    server?.stop();
    rmSync(state.dataDir, { recursive: true });
  });
  return state;
}
