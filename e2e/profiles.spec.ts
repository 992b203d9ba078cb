import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { casePath } from '@/test/files';
import { localProfile } from '@/test/local-profile';
import { startPortal } from '@/test/portal';
import { choose, download, paste, results } from './editor';
import { file, inspect, openBrowser, press } from './people';

// One person runs this federation, and each test goes on from the one before.
test.describe.configure({ mode: 'serial' });

const fedvisIdp = readFileSync(casePath('good-fedvis-idp.xml'), 'utf8');
const faults = [];
let portal, page, organisation;

test.beforeAll(async ({ browser }) => {
  portal = await startPortal();
  page = await openBrowser(browser, portal.url, faults);
});
test.afterAll(() => portal?.stop());
test.afterEach(() => expect(faults).toEqual([]));

const region = (name) => page.getByRole('region', { name, exact: true });
const main = () => page.getByRole('main');

async function startDraft(text) {
  await page.goto(organisation);
  await press(page, 'Register an entity');
  await choose(page, text);
  await expect(results(page)).toContainText('No errors');
}

test('set-up under fedvis needs the Swedish name, which the Swedish statement then has', async () => {
  await expect.poll(portal.output).toMatch(/setup\?token=\S+\n/);
  await page.goto(/http\S+setup\?token=\S+/.exec(portal.output())[0]);
  await page.getByLabel('Federation name').fill('School Federation');
  await page.getByLabel('Profile', { exact: true }).selectOption('fedvis');
  await page.getByLabel('For a federation that one person runs').check();
  await page.getByLabel("First admin's").fill('admin@example.org');
  await press(page, 'Set up the federation');
  await expect(main().getByRole('alert')).toContainText('name in Swedish');
  await inspect(page, 'set-up-fedvis');
  await page.getByLabel('Federation name in Swedish').fill('Skolfederationen');
  await press(page, 'Set up the federation');
  await press(page, 'Sign in');
  await expect(region('Profile')).toContainText('Fedvis');

  await page.goto('/practice');
  await page.getByRole('link', { name: 'In Swedish' }).click();
  await expect(page).toHaveURL('/practice?lang=sv');
  await expect(page.locator('.statement')).toContainText('Skolfederationen publicerar');
  await inspect(page, 'practice-sv');
});

test('the form asks what Fedvis asks, and the entity reaches the feed', async () => {
  await page.goto('/organisations/new');
  await page.getByLabel('Legal name').fill('Example Municipality');
  await page.getByLabel('Web site').fill('www.example.se');
  await press(page, 'Add the organisation');
  await expect(page.getByRole('heading', { name: 'Example Municipality' })).toBeVisible();
  await expect(main()).not.toContainText('CIPC');
  await inspect(page, 'organisation-fedvis');
  organisation = page.url();

  await startDraft(fedvisIdp);
  await press(page, 'Next: request form');
  await page.getByLabel('group representative').selectOption('yes');
  await expect(page.getByText('Ask your group representative').first()).toBeAttached();
  await page.getByLabel('group representative').selectOption('no');
  await expect(region('Declarations')).toContainText('between 3 and 5 minutes of clock skew');
  await expect(main()).not.toContainText(/CIPC|SAFIRE/);
  await inspect(page, 'draft-form-fedvis');
  for (const box of await region('Declarations').getByRole('checkbox').all()) await box.check();
  await press(page, 'Next: check and submit');
  await press(page, 'Submit for review');
  await expect(region('Your decision')).toBeVisible();
  for (const box of await region('Your decision').getByRole('checkbox').all()) await box.check();
  await press(page, 'Approve');
  await expect(page.getByText('waits for a curator')).toBeVisible();
  await page.goto('/staff/release');
  await press(page, 'Release 1 ticked');
  await expect
    .poll(async () => (await page.request.get('/metadata/all.xml')).text(), { timeout: 90_000 })
    .toMatch(/RegistrationPolicy xml:lang="en">[^]*RegistrationPolicy xml:lang="sv">[^<]*lang=sv</);
});

test('a private key that is pasted into a draft gets a warning, and is neither stored nor logged', async () => {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
  await startDraft(fedvisIdp.replace('saml/metadata', 'second'));
  await expect(page.getByText('Draft saved')).toBeVisible();
  await paste(page, fedvisIdp.replace(/(?<=<ds:X509Certificate>)[^<]*/, pem));
  await expect(results(page)).toContainText('private key');
  await expect(main().getByRole('alert')).toContainText('private key, so it was not saved');
  await inspect(page, 'draft-private-key');
  await page.reload();
  await expect(results(page)).toContainText('No errors');
  expect(await download(page)).toBe(fedvisIdp.replace('saml/metadata', 'second'));
  expect(portal.output()).not.toContain(pem.split('\n')[5]);
});

test('the admin sees who would newly fail, and then adopts a profile file', async () => {
  await page.goto('/admin/settings');
  await page.getByRole('link', { name: 'Change the profile' }).click();
  await page.getByRole('radio', { name: 'SWITCHaai' }).check();
  await press(page, 'See what would change');
  await expect(region('What would change').getByRole('listitem')).toContainText(/Example Municipality.*SWITCH-10/);
  await inspect(page, 'profile-impact');

  const upload = (content) =>
    page.getByLabel('Add a profile file').setInputFiles(file('local.json', JSON.stringify(content)));
  await upload({ ...localProfile, requirements: { 'FEDVIS-08': { severity: 'mild' } } });
  await expect(main().getByRole('alert')).toContainText(/requirements.*FEDVIS-08.*severity: /);
  await upload(localProfile);
  await page.getByRole('radio', { name: 'Our own rules' }).check();
  await page.getByRole('checkbox', { name: 'SWITCHaai' }).check();
  await expect(page.getByRole('button', { name: 'Put the change in force' })).toBeHidden();
  await press(page, 'See what would change');
  await press(page, 'Put the change in force');
  await expect(page.getByText('The change is in force')).toBeVisible();
  await inspect(page, 'profile-changed');
  await page.goto('/admin/audit?action=profile.changed');
  await page.locator('summary', { hasText: 'admin@example.org' }).click();
  await expect(page.getByRole('row', { name: 'profile fedvis local' })).toBeVisible();
});

test("the file's declaration and documents are asked for, and advice does not block", async () => {
  const pdf = file('paper.pdf', '%PDF-1.4\n%%EOF\n');
  await page.goto(organisation);
  await page.getByLabel('Upload: Membership contract').setInputFiles(pdf);
  await expect(page.getByRole('link', { name: 'paper.pdf' })).toBeVisible();
  await startDraft(fedvisIdp.replace('saml/metadata', 'third'));
  await expect(results(page).getByRole('link', { name: 'SWITCH-10, advisory' })).toHaveAttribute(
    'href',
    '/rules?profile=switch#SWITCH-10',
  );
  await press(page, 'Next: request form');
  await page.getByLabel('group representative').selectOption('no');
  await page.getByLabel('Upload: Risk assessment').setInputFiles(pdf);
  await expect(page.getByRole('link', { name: 'paper.pdf' })).toBeVisible();
  await expect(region('Declarations')).toContainText('We keep our logs for six months.');
  for (const box of await region('Declarations').getByRole('checkbox').all()) await box.check();
  await press(page, 'Next: check and submit');
  await press(page, 'Submit for review');
  await expect(region('Your decision')).toContainText('Risk assessment');
  await inspect(page, 'request-advised');
});

test('/rules gives the source, the enforcement and an example of every requirement of every profile', async () => {
  await page.goto('/rules');
  const links = page.getByRole('navigation', { name: 'Profiles' }).getByRole('link');
  await expect(links).toHaveCount(8);
  for (const href of await links.evaluateAll((all) => all.map((link) => link.getAttribute('href')))) {
    await page.goto(href);
    const entries = await page.getByRole('article').allTextContents();
    expect(entries.length, href).toBeGreaterThan(15);
    const complete = /Source: .+, section .+(Checked|Seen|Confirmed|Done).*(Passes|Example|Reviewer)/s;
    expect
      .soft(
        entries.filter((entry) => !complete.test(entry)),
        href,
      )
      .toEqual([]);
    if (href.endsWith('edugain')) await inspect(page, 'rules');
  }
  expect((await page.request.get('/rules?profile=nowhere')).status()).toBe(404);
});
