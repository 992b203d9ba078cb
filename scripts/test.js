import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare, root } from '../bin/prepare.js';
import { installPeers } from './peers.js';

const missing = installPeers();
prepare({ web: true });
if (!process.env.FEDREG_CORPUS) console.log('FEDREG_CORPUS is not set, so the tests on real metadata are skipped.');

const total = { passed: 0, failed: process.env.CI ? missing.length : 0, skipped: 0 };
const reports = mkdtempSync(join(tmpdir(), 'fedreg-reports-'));
const report = join(reports, 'report.json');

/**
 * A step without a report counts as one test. One that fails without naming a failed test counts as a failure too.
 * @param {string} command
 * @param {(report: any) => number[]} [count] passed, failed and skipped
 */
function run(command, count) {
  console.log(`\n> ${command}`);
  const [program = '', ...args] = command.split(' ').map((word) => word.replace('REPORT', report));
  rmSync(report, { force: true });
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const ok =
    spawnSync(join(root, 'node_modules', '.bin', program), args, { cwd: root, stdio: 'inherit', env }).status === 0;
  const [passed = 0, failed = 0, skipped = 0] =
    count && existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : [Number(ok)];
  total.passed += passed;
  total.failed += Math.max(failed, Number(!ok));
  total.skipped += skipped;
}

run('prettier --check .');
run('eslint --max-warnings 0');
run('tsc');
run('knip');
run('vitest run --reporter=default --reporter=json --outputFile.json=REPORT', (tests) => [
  tests.numPassedTests,
  tests.numFailedTests,
  tests.numPendingTests,
]);
if (missing.includes('chromium')) total.skipped += 1;
else
  run('playwright test --reporter=list,json', ({ stats }) => [
    stats.expected,
    stats.unexpected + stats.flaky,
    stats.skipped,
  ]);

rmSync(reports, { recursive: true });
console.log(`\n${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`);
process.exitCode = total.failed > 0 ? 1 : 0;
