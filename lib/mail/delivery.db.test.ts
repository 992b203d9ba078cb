import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { join } from '@/lib/demo/steps';
import { log } from '@/lib/log';
import { setUp } from '@/lib/registry/federation/set-up';
import { invite } from '@/lib/registry/organisations/people/invite';
import { startWorker } from '@/lib/server/worker';
import { useDatabase } from '@/test/database';
import { startMailServer } from '@/test/mail-server';
import { isUnknownRecipient } from './is-unknown-recipient';
import { seal, unseal } from './mail';

vi.mock('@/lib/publishing/publish', () => ({ publish: async () => undefined }));

const database = useDatabase();
let smtp, worker, owner, onMail;

beforeAll(async () => {
  log.level = 'silent';
  smtp = await startMailServer(() => onMail?.());
  vi.stubEnv('SMTP_URL', smtp.url);
  await setUp({
    name: 'Test',
    baseUrl: 'https://fed.example.org',
    profile: 'safire',
    advisoryProfiles: [],
    profileFiles: [],
    separation: 'reviewer',
    admin: 'admin@example.org',
  });
  owner = await join('Member', 'example.org');
  worker = await startWorker(database.url);
});
afterAll(async () => {
  await worker?.stop();
  await smtp?.stop();
});

const mailTo = (email) => invite(owner, { organisationId: owner.organisationIds[0], email });
const unsent = async () =>
  (
    await db().$queryRaw<
      { state: string }[]
    >`SELECT state::text FROM pgboss.job WHERE name = 'mail' AND state <> 'completed'`
  ).map(({ state }) => state);
const settled = (states) => expect.poll(unsent, { timeout: 20_000 }).toEqual(states);
const retryNow = () => db().$executeRaw`UPDATE pgboss.job SET start_after = now() WHERE state = 'retry'`;
const arrived = () =>
  smtp.mails
    .splice(0)
    .map(({ to }) => to.text)
    .sort();

test('a dead mail server blocks no request, and each mail arrives once when it is back', async () => {
  await smtp.stop();
  for (const name of ['a', 'b', 'c']) await mailTo(`${name}@example.org`);
  await settled(['retry', 'retry', 'retry']);

  await db().$executeRaw`UPDATE pgboss.job SET retry_count = 525600, start_after = now() WHERE state = 'retry'`;
  await expect
    .poll(
      () => db().$queryRaw`SELECT id FROM pgboss.job WHERE state = 'retry' AND retry_count > 525600
      AND start_after < now() + interval '2 minutes' AND keep_until > now() + interval '10 years'`,
      { timeout: 20_000, message: 'after a year of tries' },
    )
    .toHaveLength(3);

  await smtp.start();
  await retryNow();
  await settled([]);
  expect(arrived()).toEqual(['a@example.org', 'b@example.org', 'c@example.org']);
});

test('an unknown mailbox holds up nobody, and a refusal that can be mended loses nothing', async () => {
  smtp.refusals
    .set('gone@example.org', '550 5.1.1 User unknown')
    .set('far@example.org', '554 5.7.1 Relay access denied');
  for (const name of ['gone', 'far', 'near']) await mailTo(`${name}@example.org`);
  await settled(['retry']);
  expect(arrived()).toEqual(['near@example.org']);

  smtp.refusals.clear();
  await retryNow();
  await settled([]);
  expect(arrived()).toEqual(['far@example.org']);
});

test('a worker that is told to stop finishes the mail that it is sending', async () => {
  const stopped = new Promise((resolve) => {
    onMail = () => {
      resolve(worker.stop());
      return setTimeout(1000);
    };
  });
  await mailTo('last@example.org');
  await stopped;
  worker = onMail = undefined;
  expect([await unsent(), arrived()]).toEqual([[], ['last@example.org']]);
});

test.each([
  ['550 No such user here', true],
  ['550 5.1.8 Sender address rejected', false],
  ['550 relay not permitted', false],
  ['530 5.7.0 Authentication required', false],
  ['450 4.1.1 User unknown', false],
])('"%s" ends the tries: %s', (response, ends) =>
  expect(isUnknownRecipient({ command: 'RCPT TO', response })).toBe(ends),
);

test('a sealed mail still opens after ten years', async () => {
  const mail = { to: 'a@example.org', subject: 'S', body: 'B', path: '/' };
  const sealed = await seal(mail);
  vi.setSystemTime(Date.now() + 3650 * 86_400_000);
  expect(await unseal(sealed).finally(() => vi.useRealTimers())).toEqual(mail);
});
