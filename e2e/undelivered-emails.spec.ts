import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { queueMail } from '@/lib/mail/queue-mail';
import { startMailServer } from '@/test/mail-server';
import { startFederation } from '@/test/portal';
import { inspect, openBrowser, press, signIn } from './people';

const faults = [];
let smtp, portal;

test.beforeAll(async () => {
  smtp = await startMailServer();
  portal = await startFederation({ env: { SMTP_URL: smtp.url } });
});
test.afterAll(async () => {
  await portal?.stop();
  await smtp?.stop();
});

test('staff see the emails that were given up, and dismiss them', async ({ browser }) => {
  for (const name of ['gone', 'left', 'moved'])
    smtp.refusals.set(`${name}@example.org`, `550 5.1.1 <${name}@example.org>: User <b>unknown</b> in virtual table`);
  const visitor = await openBrowser(browser, portal.url, faults);
  await visitor.goto('/sign-in');
  await visitor.getByLabel('Email address').fill('gone@example.org');
  await press(visitor, 'Send me a sign-in link');
  for (const to of ['left@example.org', 'moved@example.org'])
    await queueMail(db(), { to, subject: 'You are invited to represent Karoo University', body: 'Text', path: '/' });
  await expect.poll(() => db().undeliveredEmail.count()).toBe(3);

  const page = await signIn(browser, portal, 'admin@example.org', '/staff/dashboard', faults);
  await page.getByRole('link', { name: /Undelivered emails\s*3/ }).click();
  const row = page.getByRole('row', { name: /gone@example.org/ });
  await expect(row).toContainText(/Your sign-in link.*UTC.*does not exist.*550 5\.1\.1.*User <b>unknown<\/b>/);
  expect(await page.content()).not.toContain('token=');
  await inspect(page, 'undelivered-emails');

  await press(page, 'Dismiss the email to gone@example.org');
  await expect(page.locator('tbody tr')).toHaveCount(2);
  await press(page, 'Dismiss all on this page');
  await expect(page.getByText('No undelivered emails here')).toBeVisible();
  await inspect(page, 'undelivered-emails-empty');
  expect(faults).toEqual([]);
});
