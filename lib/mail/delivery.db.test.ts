import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { emailSignInLink } from '@/lib/sign-in/email-sign-in-link';
import { randomToken } from '@/lib/auth/secret';
import { confirmPath, issueSignInLink } from '@/lib/auth/sign-in-link';
import { connect, db, disconnect } from '@/lib/db/client';
import { person } from '@/lib/demo/steps';
import { enqueue } from '@/lib/jobs/enqueue';
import { log } from '@/lib/log';
import { erasePerson } from '@/lib/registry/accounts/erase-account';
import { dismissEmails, listUndeliveredEmails } from '@/lib/registry/emails/undelivered-emails';
import { answerMetrics } from '@/lib/server/metrics';
import { startWorker } from '@/lib/server/worker';
import { useFederation } from '@/test/federation';
import { startMailServer } from '@/test/mail-server';
import { takeMail } from '@/test/queued-mail';
import { seal, unseal } from './mail';
import { queueMail } from './queue-mail';

vi.mock('@/lib/publishing/publish', () => ({ publish: async () => undefined }));

const staff = useFederation();
const patience = { timeout: 60_000 };
const [minute, day] = [60_000, 86_400_000];
const busy = '450 4.2.1 Mailbox busy';
let smtp, worker, onMail, onRecipient;

const start = async (url = staff.database.url) => void (worker = await startWorker(url));
const stop = async () => void (worker = await worker?.stop());

beforeAll(async () => {
  log.level = 'silent';
  // Each test starts a worker, and each worker listens for unhandled rejections.
  process.setMaxListeners(50);
  smtp = await startMailServer(
    (mail) => onMail?.(mail),
    (address) => onRecipient?.(address),
  );
});
beforeEach(async () => {
  vi.stubEnv('SMTP_URL', smtp.url);
  await Promise.all([takeMail(), db().undeliveredEmail.deleteMany()]);
  smtp.refusals.clear();
  smtp.mails.length = smtp.attempts.length = 0;
});
afterEach(async () => {
  onMail = onRecipient = undefined;
  await stop();
});
afterAll(() => smtp?.stop());

const message = (to, more = {}) => ({ to, subject: 'News', body: 'Text', path: '/', ...more });
const mailTo = (to, more?) => queueMail(db(), message(to, more));
const linkTo = (email, token = randomToken()) => emailSignInLink({ email, token });
/** As Fedreg 0.1 queued it. */
const queueOld = async (mail) => enqueue(db(), 'mail', { sealed: await seal(mail) });

const waiting = () => db().$queryRaw`
  SELECT id, state::text, data->'retry' AS retry, start_after AS due, start_after > now() AS "isLater"
  FROM pgboss.job WHERE name = 'mail' AND state < 'completed' ORDER BY created_on`;
/** Waits until nothing is due or under way, and this many emails wait for a retry. */
const settled = (count) =>
  expect.poll(async () => (await waiting()).map(({ isLater }) => isLater), patience).toEqual(Array(count).fill(true));
const retryNow = () => db().$executeRaw`UPDATE pgboss.job SET start_after = now() WHERE name = 'mail'`;
/** Moves the last refusal back by this time, and makes the retries due. */
const pass = (ms) => db().$executeRaw`
  UPDATE pgboss.job SET start_after = now(),
    data = jsonb_set_lax(data, '{retry,refusedAt}', to_jsonb((data#>>'{retry,refusedAt}')::bigint - ${ms}::bigint))
  WHERE name = 'mail'`;
const arrived = () => smtp.mails.map(({ to }) => to.text);
const undelivered = async () => (await listUndeliveredEmails(staff.reviewer, { page: 1 })).items;

/** Keeps the server from answering the next recipient until `release`. */
function holdNextAttempt() {
  const hold = {};
  hold.reached = new Promise((reached) => {
    onRecipient = () => {
      onRecipient = undefined;
      return new Promise((release) => reached((hold.release = release)));
    };
  });
  return hold;
}

async function metric(name) {
  const token = 'm'.repeat(32);
  vi.stubEnv('FEDREG_METRICS_TOKEN', token);
  const server = createServer(answerMetrics);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const headers = { authorization: `Bearer ${token}` };
  const text = await (await fetch(`http://127.0.0.1:${server.address().port}`, { headers })).text();
  server.close();
  return Number(text.split(`\nfedreg_${name} `)[1].split('\n')[0]);
}

/** The minutes that the only waiting email waits after each of its next attempts. */
async function delays(count) {
  const minutes = [];
  while (minutes.length < count) {
    await retryNow();
    await settled(1);
    minutes.push(Math.round(((await waiting())[0].due - Date.now()) / minute));
  }
  return minutes;
}

const stuck = Array.from({ length: 50 }, (_, index) => `stuck${index}@example.org`);

test.each([
  ['first attempts', mailTo],
  ['sign-in links', linkTo],
  ['emails of Fedreg 0.1', (to) => queueOld(message(to))],
])('a new sign-in link waits for one of 50 %s that get a slow 450', async (_, queue) => {
  for (const address of stuck) {
    smtp.refusals.set(address, busy);
    await queue(address);
  }
  const hold = holdNextAttempt();
  await start();
  await hold.reached;
  await linkTo('person@example.org');
  hold.release();
  await expect.poll(arrived, patience).toEqual(['person@example.org']);
  expect(smtp.attempts.indexOf('person@example.org')).toBe(1);
});

test('a sign-in link and then a first attempt go before 50 retries, which take turns', async () => {
  for (const address of stuck) {
    smtp.refusals.set(address, busy);
    await mailTo(address);
  }
  await start();
  await settled(50);
  expect(await metric('job_failures{job="mail"}')).toBe(50);

  smtp.attempts.length = 0;
  const hold = holdNextAttempt();
  await retryNow();
  await hold.reached;
  await mailTo('news@example.org');
  await linkTo('person@example.org');
  // So slow a server makes each retry due again before the last has had its turn.
  onRecipient = retryNow;
  hold.release();
  await expect.poll(() => smtp.attempts.length, patience).toBeGreaterThan(6);
  expect(smtp.attempts.slice(0, 7)).toEqual([stuck[0], 'person@example.org', 'news@example.org', ...stuck.slice(1, 5)]);
});

test('a refused recipient is tried ever less often, given up after five days, and shown to staff', async () => {
  smtp.refusals.set('full@example.org', busy);
  await mailTo('full@example.org', { subject: 'https://sp.example.org is published' });
  await start();
  expect(await delays(7)).toEqual([1, 2, 4, 8, 16, 30, 30]);
  await pass(5 * day - 10 * minute);
  await settled(1);
  expect(await undelivered()).toEqual([]);

  await pass(10 * minute);
  await settled(0);
  expect(await undelivered()).toMatchObject([
    { recipient: 'full@example.org', subject: 'https://sp.example.org is published', reason: 'refused', reply: busy },
  ]);
  expect([await metric('job_failures{job="mail"}'), await metric('emails_undelivered')]).toEqual([0, 1]);
});

test('a dead server is tried every five minutes, and its time does not count as a refusal', async () => {
  smtp.refusals.set('a@example.org', busy);
  await mailTo('a@example.org');
  const [{ id }] = await waiting();
  await start();
  await settled(1);

  await smtp.stop();
  await pass(365 * day);
  await settled(1);
  expect(await delays(4)).toEqual([4, 5, 5, 5]);
  await smtp.start();
  await pass(365 * day);
  await settled(1);

  smtp.refusals.clear();
  await retryNow();
  await settled(0);
  expect(smtp.mails.map(({ messageId }) => messageId)).toEqual([`<${id}@fed.example.org>`]);
});

test.each([
  ['a wrong password', /^535/, () => vi.stubEnv('SMTP_URL', smtp.url.replace('//', '//fedreg:wrong@'))],
  ['a refused sender', /Sender/, () => smtp.refusals.set('a@example.org', '553 5.7.1 Sender address rejected')],
  ['refused relaying', /Relay/, () => smtp.refusals.set('a@example.org', '554 5.7.1 Relay access denied')],
  ['a wrong secret', /decrypt/, () => vi.stubEnv('FEDREG_SECRET', 'x'.repeat(32))],
])('a year with %s loses no email', async (_, reply, breakIt) => {
  await mailTo('a@example.org');
  breakIt();
  await start();
  await settled(1);
  await pass(365 * day);
  await settled(1);
  expect((await waiting())[0].retry).toMatchObject({ attempts: 2, reply: expect.stringMatching(reply) });

  vi.unstubAllEnvs().stubEnv('SMTP_URL', smtp.url);
  smtp.refusals.clear();
  await retryNow();
  await settled(0);
  expect(arrived()).toEqual(['a@example.org']);
});

test('an expired sign-in link is not sent, whichever version queued it', async () => {
  await linkTo('new@example.org');
  for (const to of ['old@example.org', 'valid@example.org'])
    await queueOld(message(to, { signIn: true, path: confirmPath(await issueSignInLink(to)) }));
  await db().signInToken.updateMany({ where: { email: { not: 'valid@example.org' } }, data: { expires: new Date() } });
  await start();
  await settled(0);
  expect(smtp.attempts).toEqual(['valid@example.org']);
  expect((await undelivered()).map(({ reason }) => reason)).toEqual(['link_expired', 'link_expired']);
});

test('an unknown mailbox is shown to staff at once, without the token that the reply quotes', async () => {
  const token = randomToken();
  const quoted = `https://fed.example.org/sign-in/confirm?token=${token} (${token})`;
  smtp.refusals.set('gone@example.org', `550 5.1.1 <gone@example.org>: User unknown ${quoted}`);
  await linkTo('gone@example.org', token);
  await start();
  await settled(0);
  expect(await undelivered()).toMatchObject([
    {
      recipient: 'gone@example.org',
      subject: 'Your sign-in link',
      reason: 'unknown_recipient',
      reply: '550 5.1.1 <[address]>: User unknown [link] ([token])',
    },
  ]);
});

test('staff dismiss an undelivered email, and the nightly job removes one after 30 days', async () => {
  const row = (recipient, days) => {
    return { recipient, subject: 'S', reason: 'refused', reply: busy, givenUpAt: new Date(Date.now() - days * day) };
  };
  await db().undeliveredEmail.createMany({ data: [row('seen', 1), row('kept', 29), row('old', 31)] });
  const emailIds = [(await undelivered())[0].id];
  await expect(dismissEmails(await person('outsider@example.org'), { emailIds })).rejects.toThrow('Only a reviewer');
  await dismissEmails(staff.reviewer, { emailIds });
  await enqueue(db(), 'tidy', {});
  await start();
  await expect.poll(undelivered, patience).toMatchObject([{ recipient: 'kept' }]);
});

test('an erased address is in no undelivered email, and no waiting or running attempt brings it back', async () => {
  const { email } = await person('leaver@example.org');
  for (const address of [email, 'other@example.org']) smtp.refusals.set(address, `550 5.1.1 <${email}> unknown`);
  await mailTo(email);
  await mailTo('other@example.org', { subject: `${email} asks to join` });
  await start();
  await settled(0);
  expect(await undelivered()).toHaveLength(2);

  const hold = holdNextAttempt();
  for (const to of [email, email, 'last@example.org']) await mailTo(to);
  await hold.reached;
  await erasePerson(staff.admin, { person: email });
  hold.release();
  await expect.poll(arrived, patience).toEqual(['last@example.org']);
  expect(await undelivered()).toMatchObject([{ recipient: 'other@example.org' }]);
  expect(JSON.stringify(await undelivered())).not.toContain('leaver');
});

const fedreg = (env, ...args) =>
  promisify(execFile)(process.execPath, ['bin/fedreg.js', ...args], { env: { ...process.env, ...env } });

/** Restores into a new database and data folder, which this process uses until the test ends. */
async function moveTo(name, backup) {
  await stop();
  await db().$executeRawUnsafe(`CREATE DATABASE ${name}`);
  const url = staff.database.url.replace(/postgres$/, name);
  vi.stubEnv('FEDREG_DATA_DIR', join(staff.database.dataDir, name));
  await fedreg({ DATABASE_URL: url }, 'restore', backup);
  await disconnect();
  connect(url);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await disconnect();
    connect(staff.database.url);
  });
  return url;
}

test('waiting retries keep their place, time and history through a backup, and older email is delivered', async () => {
  for (const address of ['full@example.org', 'late@example.org']) {
    smtp.refusals.set(address, busy);
    await mailTo(address);
  }
  await start();
  await settled(2);
  await pass(4 * day);
  await settled(2);
  await stop();
  const retries = await waiting();
  await queueOld(message('old@example.org'));
  const file = join(staff.database.dataDir, 'mail.backup');
  await fedreg({ DATABASE_URL: staff.database.url }, 'backup', file);

  const url = await moveTo('restored', file);
  expect(await waiting()).toEqual(expect.arrayContaining(retries));
  expect(await metric('job_failures{job="mail"}')).toBe(2);
  smtp.refusals.delete('late@example.org');
  await pass(day);
  await mailTo('new@example.org');
  await start(url);
  await settled(0);
  expect(arrived()).toEqual(['new@example.org', 'old@example.org', 'late@example.org']);
  expect(await undelivered()).toMatchObject([{ recipient: 'full@example.org', reason: 'refused' }]);
});

test('an email that Fedreg 0.1 has retried for a year is delivered', async () => {
  await queueOld(message('old@example.org'));
  await db().$executeRaw`UPDATE pgboss.job SET state = 'retry', retry_count = 525600, started_on = now(),
    created_on = now() - interval '1 year' WHERE name = 'mail'`;
  smtp.refusals.set('old@example.org', busy);
  await start();
  await settled(1);
  smtp.refusals.clear();
  await retryNow();
  await settled(0);
  expect(arrived()).toEqual(['old@example.org']);
});

test('a worker that is told to stop finishes the mail that it is sending', async () => {
  await start();
  const stopped = new Promise((resolve) => {
    onMail = () => {
      resolve(stop());
      return setTimeout(1000);
    };
  });
  await mailTo('last@example.org');
  await stopped;
  expect([await waiting(), arrived()]).toEqual([[], ['last@example.org']]);
});

test('a sealed mail still opens after ten years', async () => {
  const mail = { to: 'a@example.org', subject: 'S', body: 'B', path: '/' };
  const sealed = await seal(mail);
  vi.setSystemTime(Date.now() + 3650 * 86_400_000);
  expect(await unseal(sealed).finally(() => vi.useRealTimers())).toEqual(mail);
});

test('a worker that is stopped while it fetches an email leaves no job half done', async () => {
  await start();
  let stopped;
  await db().$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE pgboss.job`;
    await queueMail(tx, message('last@example.org'));
    // The worker polls twice a second, so a fetch now waits for the lock.
    await setTimeout(1500);
    stopped = stop();
    await setTimeout(200);
  });
  await stopped;
  // The email has been sent, or it still waits for the next worker.
  expect([...arrived(), ...(await waiting()).map(({ state }) => state)]).toEqual([
    expect.stringMatching(/^(last@example\.org|created)$/),
  ]);
  await start();
  await expect.poll(arrived, patience).toEqual(['last@example.org']);
});
