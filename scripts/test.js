import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { setPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare, root } from '../bin/prepare.js';
import { installPeers } from './peers.js';

const missing = installPeers();
prepare({ web: true });
if (!process.env.FEDREG_CORPUS) console.log('FEDREG_CORPUS is not set, so the tests on real metadata are skipped.');

const total = { passed: 0, failed: process.env.CI ? missing.length : 0, skipped: 0 };
const reports = mkdtempSync(join(tmpdir(), 'fedreg-reports-'));
const report = join(reports, 'report.json');

/** @type {(command: string, stdio: 'inherit' | 'pipe') => import('node:child_process').ChildProcess} */
function launch(command, stdio) {
  const [program = '', ...args] = command.split(' ').map((word) => word.replace('REPORT', report));
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const path = program === 'node' ? process.execPath : join(root, 'node_modules', '.bin', program);
  return spawn(path, args, { cwd: root, stdio, env });
}

/**
 * A run that fails without naming a failed test counts as a failure too.
 * @param {string} command
 * @param {(report: any) => number[]} count passed, failed and skipped
 */
async function runTests(command, count) {
  console.log(`\n> ${command}`);
  rmSync(report, { force: true });
  const [status] = await once(launch(command, 'inherit'), 'close');
  const [passed = 0, failed = 0, skipped = 0] = existsSync(report)
    ? count(JSON.parse(readFileSync(report, 'utf8')))
    : [];
  total.passed += passed;
  total.failed += Math.max(failed, Number(status !== 0));
  total.skipped += skipped;
}

/** Each counts as one test. They take the processor time that the tests leave, and their output comes last. */
async function runChecks() {
  let output = '';
  for (const command of [
    'prettier --check .',
    'eslint --max-warnings 0',
    'tsc',
    'knip',
    'node scripts/check-imports.js',
  ]) {
    output += `\n> ${command}\n`;
    const child = launch(command, 'pipe');
    if (child.pid) setPriority(child.pid, 19);
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (output += String(text)));
    const [status] = await once(child, 'close');
    total[status === 0 ? 'passed' : 'failed'] += 1;
  }
  return output;
}

/** @type {(project: string) => Promise<void>} */
async function runInBrowser(project) {
  if (missing.includes('chromium')) total.skipped += 1;
  else
    await runTests(`playwright test --project=${project} --reporter=list,json`, ({ stats }) => [
      stats.expected,
      stats.unexpected + stats.flaky,
      stats.skipped,
    ]);
}

/** @type {(tags: string) => Promise<void>} */
async function runVitest(tags) {
  const output = '--reporter=default --reporter=json --outputFile.json=REPORT';
  await runTests(`vitest run --tags-filter=${tags} ${output}`, (tests) => [
    tests.numPassedTests,
    tests.numFailedTests,
    tests.numPendingTests,
  ]);
}

if (process.argv[2] === 'faults') await runInBrowser('faults');
else if (process.argv[2] === 'slow') {
  await runVitest('slow');
  await runInBrowser('slow');
} else {
  const checks = runChecks();
  await runVitest('!slow');
  await runInBrowser('portal');
  console.log(await checks);
}

rmSync(reports, { recursive: true });
console.log(`\n${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`);
process.exitCode = total.failed > 0 ? 1 : 0;
