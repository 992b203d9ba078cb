// Adds a backup of the demo to the test fixtures: npm run backup-fixture -- NAME
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../bin/prepare.js';
import { withDemo } from './demo.js';

const [name] = process.argv.slice(2);
if (!name) throw new Error('Name the fixture, such as after the version.');
const path = join(root, 'test/fixtures/backups', name);

await withDemo(async ({ url, dataDir }) => {
  while (!(await fetch(`${url}/metadata/all.xml`)).ok) await setTimeout(500);
  /** @type {(...args: string[]) => string} */
  const fedreg = (...args) =>
    execFileSync(process.execPath, [join(root, 'bin/fedreg.js'), ...args], {
      env: { ...process.env, DATABASE_URL: '', FEDREG_DATA_DIR: dataDir },
      encoding: 'utf8',
    });
  // A repository is no place for a private key, not even a demo's.
  const [summary] = /Registered entities.*/.exec(fedreg('backup', '--without-keys', `${path}.backup`)) ?? [];
  writeFileSync(`${path}.txt`, `${summary}\n`);
});
