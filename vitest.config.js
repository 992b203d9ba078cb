import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    tags: [{ name: 'slow', description: 'Run by npm run test:slow, and not by npm test.' }],
    projects: [
      // Loading the rules anew for each of their many small files would take longer than the tests.
      { extends: true, test: { name: 'pure', include: ['lib/{compliance,metadata}/**/*.test.ts'], isolate: false } },
      {
        extends: true,
        test: { name: 'rest', include: ['{lib,scripts}/**/*.test.ts'], exclude: ['lib/{compliance,metadata}/**'] },
      },
    ],
  },
});
