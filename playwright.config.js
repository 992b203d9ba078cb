import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/peers.js';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // The walks and the fault test take minutes, so they have commands of their own.
  projects: [
    { name: 'portal', testIgnore: ['faults.spec.ts', 'walks.spec.ts'] },
    { name: 'slow', testMatch: 'walks.spec.ts' },
    { name: 'faults', testMatch: 'faults.spec.ts' },
  ],
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 860 },
    launchOptions: {
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    },
  },
});
