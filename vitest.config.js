import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{lib,components}/**/*.test.ts'], exclude: ['**/*.db.test.ts'] },
      },
      { extends: true, test: { name: 'database', include: ['lib/**/*.db.test.ts'] } },
    ],
  },
});
