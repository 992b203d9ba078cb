import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/peers.js';

const slow = [
  'federated.spec.ts',
  'form-editor.spec.ts',
  'live.spec.ts',
  'operating.spec.ts',
  'organisations.spec.ts',
  'profiles.spec.ts',
  'start-up.spec.ts',
  'test-sign-in.spec.ts',
  'upstream.spec.ts',
  'walks.spec.ts',
];

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // The slow tests and the fault test take minutes, so they have commands of their own.
  projects: [
    { name: 'portal', testIgnore: ['faults.spec.ts', ...slow] },
    { name: 'slow', testMatch: slow },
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
