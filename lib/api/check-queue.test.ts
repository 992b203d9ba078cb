import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CheckQueue } from './check-queue';

// A stand-in for the thread, which does what its task says.
const root = mkdtempSync(join(tmpdir(), 'fedreg-queue-'));
mkdirSync(join(root, 'dist'));
writeFileSync(
  join(root, 'dist', 'check-thread.js'),
  `let count = 0;
  module.exports = async (task) => {
    if (task === 'spin') for (;;);
    if (task === 'exit') process.exit(1);
    if (task === 'grow') for (const all = []; ; ) all.push(new Array(1e5).fill(0.5));
    if (task === 'slow') await new Promise((done) => setTimeout(done, 500));
    return ++count;
  };`,
);
const [patient, hasty] = [new CheckQueue(root, 120_000), new CheckQueue(root, 4000)];

afterAll(async () => {
  await Promise.all([patient.stop(), hasty.stop()]);
  rmSync(root, { recursive: true });
});

test('32 checks wait and run in order on one thread, and one more is refused', async () => {
  const waiting = Array.from({ length: 32 }, () => patient.check('count'));
  await expect(patient.check('count')).rejects.toMatchObject({ code: 'rate-limited', retrySeconds: 5 });
  expect(await Promise.all(waiting)).toEqual(waiting.map((_, index) => index + 1));
});

test('the time limit does not include the wait', async () => {
  expect(await Promise.all(Array.from({ length: 9 }, () => hasty.check('slow')))).toHaveLength(9);
});

test.each([
  ['spin', hasty, { code: 'too-complex' }],
  ['grow', patient, { code: 'too-complex' }],
  ['exit', patient, { message: expect.stringContaining('exited') }],
])('after a thread was lost to "%s", the check behind it gets a new one', async (task, queue, error) => {
  const [lost, next] = [queue.check(task), queue.check('count')];
  await expect(lost).rejects.toMatchObject(error);
  expect(await next).toBe(1);
});
