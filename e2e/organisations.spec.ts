import { expect, test } from '@playwright/test';
import { draft, join, person, submit } from '@/lib/demo/steps';
import { askToConfirm } from '@/lib/registry/requests/ask-to-confirm-contact';
import { goodSp } from '@/test/files';
import { startMailServer } from '@/test/mail-server';
import { startNetwork } from '@/test/network';
import { startFederation } from '@/test/portal';
import { file, inspect, openBrowser, press, signIn as signInAt } from './people';

test.describe.configure({ mode: 'serial' });

const legalName = 'University of Example';
const faults = [];
let portal, smtp, network, owner, home, representative, requestId;

test.beforeAll(async ({ browser }) => {
  [smtp, network] = [await startMailServer(), await startNetwork(['example.org'])];
  portal = await startFederation({ env: { SMTP_URL: smtp.url, ...network.env } });
  await person('reviewer@example.org', ['reviewer']);
  await join('Example Library', 'library.example.org');
  representative = await join(legalName, 'example.org');
  ({ requestId } = await submit(
    representative,
    await draft(representative, goodSp.replace(/mailto:[^<]*/, 'mailto:desk@example.org')),
  ));
  home = `/organisations/${representative.organisationIds[0]}`;
  owner = await signIn(browser, representative.email, home);
});
test.afterEach(() => expect(faults).toEqual([]));
test.afterAll(async () => {
  await portal?.stop();
  await smtp?.stop();
  network?.stop();
});

const signIn = (browser, email, next) => signInAt(browser, portal, email, next, faults);

async function linkMailedTo(email, subject) {
  await expect.poll(() => smtp.linkTo(email, subject)).toBeTruthy();
  return smtp.linkTo(email, subject);
}

const heading = (page) => page.getByRole('heading', { level: 1 });
const alert = (page) => page.getByRole('main').getByRole('alert');

test('an invitation goes from email to acceptance and removal', async ({ browser }) => {
  const email = 'colleague@example.org';
  await owner.getByLabel('Invite by email address').fill('Colleague@example.org');
  await press(owner, 'Send invitation');
  await expect(owner.getByRole('listitem', { name: email })).toContainText('Invited until');
  const link = await linkMailedTo(email, 'You are invited');
  await owner.goto(link);
  await expect(heading(owner)).toContainText('for another address');

  const guest = await openBrowser(browser, portal.url, faults);
  await guest.goto(link);
  await guest.getByLabel('Email address').fill(email);
  await press(guest, 'Send me a sign-in link');
  await guest.goto(await linkMailedTo(email, 'sign-in link'));
  await press(guest, 'Sign in');
  await expect(heading(guest)).toHaveText(`Represent ${legalName}?`);
  await inspect(guest, 'invitation');
  await press(guest, 'Accept');
  await expect(heading(guest)).toHaveText(legalName);

  await owner.goto(await linkMailedTo(representative.email, 'now represents'));
  await press(owner, 'Remove');
  await press(owner.getByRole('dialog'), 'Remove');
  await expect(owner.getByRole('listitem', { name: email })).toBeHidden();
  await linkMailedTo(email, 'You no longer represent');
  expect((await guest.reload()).status()).toBe(403);
});

test('signing up under a registered name asks to join', async ({ browser }) => {
  const asker = await signIn(browser, 'new@example.org', '/organisations');
  await asker.getByLabel('Legal name').fill('university-of-example');
  await asker.getByLabel('Web site').fill('www.example.org');
  await press(asker, 'Add the organisation');
  await expect(asker.getByText('Waits for a decision')).toBeVisible();
  expect(await asker.content()).not.toMatch(new RegExp(`${legalName}|${home}|${representative.email}`));
  await inspect(asker, 'join-waiting');

  await owner.goto(await linkMailedTo(representative.email, 'asks to join'));
  await inspect(owner, 'organisation-join');
  await press(owner, 'Approve');
  await asker.goto(await linkMailedTo('new@example.org', 'was approved'));
  await expect(heading(asker)).toHaveText(legalName);
  await press(asker, 'Leave');
  await press(asker.getByRole('dialog'), 'Leave');
  await expect(heading(asker)).toContainText('Which organisation');
});

test('a domain is proved by DNS and by a file', async () => {
  await owner.goto(home);
  await owner.getByRole('link', { name: 'Prove control of a domain' }).click();
  await owner.getByLabel('Domain name').fill('ac.za');
  await press(owner, 'Add the domain');
  await expect(alert(owner)).toContainText('public suffix');
  await owner.getByLabel('Domain name').fill('example.org');
  await press(owner, 'Add the domain');
  await press(owner, 'Check DNS');
  await expect(alert(owner)).toContainText('There is no TXT record');
  await inspect(owner, 'domains');

  const token = await owner.locator('pre').textContent();
  network.records.set('TXT _fedreg.example.org', [token]);
  await press(owner, 'Check DNS');
  await expect(owner.getByText('Proved by DNS on')).toBeVisible();
  network.pages.set('example.org/.well-known/fedreg-verification.txt', token);
  await owner.getByText('Prove it again').click();
  await press(owner, 'Check the file');
  await expect(owner.getByText('Proved by file on')).toBeVisible();
});

test('a change of name is reviewed', async ({ browser }) => {
  const newName = 'Example <b>Technical</b> University';
  await owner.goto(home);
  await owner.getByRole('link', { name: 'Ask for a change of name' }).click();
  await owner.getByLabel('New legal name').fill(newName);
  await owner.getByLabel('CIPC registration').check();
  await press(owner, 'Submit for review');
  await expect(alert(owner)).toContainText('Choose a document');
  await inspect(owner, 'name-change');
  await owner.getByLabel('Document that shows').setInputFiles(file('new-name.pdf', '%PDF-1.4\n%%EOF\n'));
  await press(owner, 'Submit for review');
  await expect(owner.getByText('Waits for a reviewer')).toBeVisible();

  const reviewer = await signIn(browser, 'reviewer@example.org', '/staff/organisations');
  await expect(reviewer.getByRole('row').nth(1)).toContainText('Change of name');
  await inspect(reviewer, 'staff-organisations');
  await reviewer.goto(await linkMailedTo('reviewer@example.org', 'change of name'));
  const proof = await reviewer.getByRole('link', { name: 'new-name.pdf' }).getAttribute('href');
  expect(await (await reviewer.request.get(proof)).text()).toContain('%PDF');
  await inspect(reviewer, 'name-change-review');
  await press(reviewer, 'Approve the new name');
  await owner.goto(await linkMailedTo(representative.email, 'was approved'));
  await expect(heading(owner)).toHaveText(newName);
  await expect(owner.getByRole('region', { name: 'Documents', exact: true })).toContainText('new-name.pdf');
});

test('a contact confirms with the button, not by opening the link', async ({ browser }) => {
  await askToConfirm(representative, { requestId, email: 'desk@example.org' });
  const link = await linkMailedTo('desk@example.org', 'Confirm this contact');
  const page = await openBrowser(browser, portal.url, faults);
  await page.goto(`${link}x`);
  await expect(heading(page)).toHaveText('This link does not work');
  await page.goto(link);
  await page.reload();
  await inspect(page, 'contact-confirm');
  await press(page, 'Confirm this address');
  await expect(heading(page)).toHaveText('The address is confirmed');
});
