import { existsSync, mkdtempSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { casePath } from '@/test/files';
import { startPortal } from '@/test/portal';

const running = [];
test.afterEach(async () => {
  for (const portal of running.splice(0).reverse()) await portal.stop();
});
async function start(env = {}) {
  running.push(await startPortal({ env }));
  return running.at(-1);
}
const answers = (portal) =>
  fetch(`${portal.url}/healthz`).then(
    ({ ok }) => ok,
    () => false,
  );
const dataFile = (portal, name) => `${portal.settings.FEDREG_DATA_DIR}/${name}`;
const init = [
  'init',
  '--name',
  'Shell Federation',
  '--base-url',
  'https://fed.example.org/',
  '--profile',
  'safire',
  '--admin',
  'a@example.org',
];

test('it survives kill -9, refuses a busy port, and leaves nothing after Ctrl-C', async () => {
  const first = await start({ FEDREG_DATA_DIR: mkdtempSync(join(tmpdir(), 'fedreg-first-')) });
  expect(first.fedreg('start')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${first.settings.PORT} is already in use`),
  });
  expect(first.fedreg(...init).status).toBe(0);
  expect(statSync(dataFile(first, 'keys/signing.key')).mode & 0o777).toBe(0o600);
  expect(await answers(first)).toBe(true);

  const pidFile = dataFile(first, 'postgres/postmaster.pid');
  let portal = first;
  for (const databaseToo of [false, true]) {
    await portal.signal('SIGKILL');
    if (databaseToo) process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGKILL');
    await expect.poll(() => answers(first)).toBe(false);
    portal = await start(first.settings);
    expect(await (await fetch(portal.url)).text()).toContain('Shell Federation');
  }

  expect(await portal.signal('SIGINT')).toEqual([0, null]);
  expect([await answers(portal), existsSync(pidFile)]).toEqual([false, false]);
  expect(portal.fedreg('login-link', 'a@example.org').stdout).toMatch(
    /^https:\/\/fed.example.org\/sign-in\/confirm\?\S+\n$/,
  );
  expect(portal.fedreg(...init)).toMatchObject({ status: 1, stderr: expect.stringContaining('already set up') });
  expect(existsSync(pidFile)).toBe(false);
});

test('SIGTERM to npm start stops the portal and its database', async () => {
  const portal = await startPortal({ npm: true });
  running.push(portal);
  const pidFile = dataFile(portal, 'postgres/postmaster.pid');
  expect([await answers(portal), existsSync(pidFile)]).toEqual([true, true]);
  await portal.signal('SIGTERM');
  await expect.poll(async () => [await answers(portal), existsSync(pidFile)]).toEqual([false, false]);
});

test('with DATABASE_URL it uses that server', async () => {
  const host = await start();
  const port = readFileSync(dataFile(host, 'postgres/postmaster.pid'), 'utf8').split('\n')[3];
  const guest = await start({
    DATABASE_URL: `postgresql://fedreg:${readFileSync(dataFile(host, 'postgres-password'))}@127.0.0.1:${port}/postgres`,
  });
  expect(await answers(guest)).toBe(true);
  expect(existsSync(dataFile(guest, 'postgres'))).toBe(false);
  await expect(start({ DATABASE_URL: `postgresql://fedreg:wrong@127.0.0.1:${port}/postgres` })).rejects.toThrow(
    /Cannot connect to PostgreSQL.*password authentication/,
  );

  const check = (...args) => guest.fedreg('check', ...args);
  expect(
    [casePath('good-safire-idp.xml'), casePath('truncated.xml'), 'missing.xml', '--wrong'].map(
      (arg) => check(arg).status,
    ),
  ).toEqual([0, 1, 2, 2]);
  expect(JSON.parse(check('--format', 'json', casePath('html-page.xml')).stdout).entities).toMatchObject([
    { entityID: null, findings: [{ requirement: 'CORE-01', line: 1 }] },
  ]);
});
