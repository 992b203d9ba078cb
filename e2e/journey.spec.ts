import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { hasCluster, startCluster } from '@/test/cluster';
import { corpus, corpusFile, goodIdp } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { startMailServer } from '@/test/mail-server';
import { file, inspect, openBrowser, press } from './people';

const upload = corpus
  ? corpusFile('federations/edugain-misc/sharav.abes.fr-idp-shibboleth-5960bb04.xml').toString()
  : goodIdp.replace(/<md:ContactPerson contactType="other"[^]*<\/md:ContactPerson>/, '');
const entityID = /entityID="([^"]*)"/.exec(upload)[1];
// It differs from the file's OrganizationName, which calls for an exception.
const legalName = 'Example Library Agency';
const securityContact = `<ContactPerson xmlns="urn:oasis:names:tc:SAML:2.0:metadata" xmlns:r="http://refeds.org/metadata" contactType="other" r:contactType="http://refeds.org/metadata/contactType/security"><EmailAddress>mailto:security@example.org</EmailAddress></ContactPerson>\n`;
const pdf = file('proof.pdf', '%PDF-1.4\n%%EOF\n');

/** Playwright takes many seconds to pass a large buffer to the browser. */
function onDisk(name, size) {
  writeFileSync(test.info().outputPath(name), '%PDF-1.4\n'.padEnd(size));
  return test.info().outputPath(name);
}

test.skip(!hasCluster);

let portal, smtp;
test.beforeAll(async () => {
  smtp = await startMailServer();
  portal = await startCluster({ env: { SMTP_URL: smtp.url } });
});
test.afterAll(async () => {
  await portal?.stop();
  await smtp?.stop();
});

async function linkMailedTo(email, subject) {
  await expect.poll(() => smtp.linkTo(email, subject)).toBeTruthy();
  return smtp.linkTo(email, subject);
}

test('an identity provider goes from upload to a signed feed, on two web processes and two workers', async ({
  browser,
  request,
}) => {
  test.setTimeout(420_000);
  const faults = [];
  async function signIn(email, target) {
    const page = await openBrowser(browser, portal.url, faults);
    await page.goto(target);
    await page.getByLabel('Email address').fill(email);
    await press(page, 'Send me a sign-in link');
    await expect(page.getByRole('heading', { name: 'Check your email' })).toBeVisible();
    if (target === '/organisations') await inspect(page, 'sign-in-sent');
    const link = await linkMailedTo(email, 'sign-in link');
    expect((await request.get(link)).status(), 'a mail scanner').toBe(200);
    await page.goto(link);
    await press(page, 'Sign in');
    await expect(page.getByRole('link', { name: `Account: ${email}` })).toBeVisible();
    expect((await request.get(link)).url(), 'a used link').toContain('error=link');
    return page;
  }

  const admin = await openBrowser(browser, portal.url, faults);
  await test.step('the admin sets up', async () => {
    const link = portal.url + /\/setup\?token=\S+/.exec(portal.web[0].output)[0];
    await admin.goto('/setup?token=wrong');
    await expect(admin.getByRole('heading', { name: 'not set up yet' })).toBeVisible();
    await admin.goto(link);
    await admin.getByLabel('Federation name').fill('Test Federation');
    await press(admin, 'Set up the federation');
    await expect(admin.getByRole('main').getByRole('alert')).toContainText('Enter an email address');
    await inspect(admin, 'set-up');
    await admin.getByLabel("First admin's").fill('admin@example.org');
    await press(admin, 'Set up the federation');
    await expect(admin.getByText('One more click').first()).toBeVisible();
    await inspect(admin, 'sign-in-confirm');
    await press(admin, 'Sign in');
    await expect(admin.getByText('RSA, 4096 bits')).toBeVisible({ timeout: 90_000 });
    expect(await (await request.get(link)).text()).toContain('already set up');
    await admin.getByRole('link', { name: 'Staff', exact: true }).click();
    const form = admin.getByRole('region', { name: 'Add someone' });
    for (const role of ['Reviewer', 'Curator']) {
      await form.getByLabel('Email address').fill(`${role}@example.org`);
      await form.getByLabel(role).check();
      await press(admin, 'Add to the staff');
      await expect(admin.getByRole('listitem', { name: `${role}@example.org` })).toBeVisible();
    }
  });

  const registrant = await signIn('it@example.org', '/organisations');
  await test.step('the registrant submits', async () => {
    const page = registrant;
    await page.getByLabel('Legal name').fill(legalName);
    await page.getByLabel('Web site').fill('www.example.org');
    await inspect(page, 'organisation-new');
    await press(page, 'Add the organisation');
    await page.getByLabel('CIPC registration').check();
    await page.getByLabel('Upload: CIPC').setInputFiles(file('program.pdf', 'MZ'.padEnd(300, '\0')));
    await expect(page.getByText('program.pdf is a program')).toBeVisible();
    await page.getByLabel('Upload: CIPC').setInputFiles(onDisk('large.pdf', 20 * 1024 * 1024 + 1));
    await expect(page.getByText('larger than 20 MB')).toBeVisible();
    await inspect(page, 'organisation-empty');
    await page.getByLabel('Upload: CIPC').setInputFiles(onDisk('at-the-limit.pdf', 20 * 1024 * 1024));
    await expect(page.getByRole('link', { name: 'at-the-limit.pdf' })).toBeVisible();
    await page.getByLabel('Upload: Signed').setInputFiles(pdf);
    await expect(page.getByText('Complete', { exact: true })).toBeVisible();

    await press(page, 'Register an entity');
    await page.getByLabel('metadata file').setInputFiles(file('idp.xml', upload.trimEnd()));
    const results = page.getByRole('region', { name: 'Metadata results' });
    await expect(results).toContainText('There is no security contact');
    await inspect(page, 'draft-metadata');
    await page.getByLabel('Metadata XML').press('Control+End');
    await page.keyboard.press('Home');
    await page.keyboard.insertText(securityContact);
    await expect(results).not.toContainText('There is no security contact');
    await page.getByLabel('metadata file').setInputFiles(file('login.xml', '<!DOCTYPE html><html></html>'));
    await expect(page.getByText('HTML web page')).toBeVisible();

    await press(page, 'Next: request form');
    await expect(page.getByRole('region', { name: 'Results', exact: true })).toContainText(
      'Say why your organisation may use',
    );
    await inspect(page, 'draft-form');
    await page.getByLabel('owner gave written permission').check();
    await page.getByLabel('Upload: Permission letter').setInputFiles(pdf);
    await page.getByLabel('Kind of organisation').selectOption({ label: 'Research council' });
    await page.getByLabel('Research & Scholarship').check();
    for (const box of await page.getByRole('region', { name: 'Declarations' }).getByRole('checkbox').all())
      await box.check();
    await expect(page.getByText('Complete', { exact: true })).toBeVisible();
    await expect(page.getByText('Draft saved')).toBeVisible();
    await page.reload();
    await expect(page.getByLabel('Research & Scholarship')).toBeChecked();

    await press(page, 'Next: check and submit');
    await expect(page.getByRole('region', { name: 'Request form and documents' })).toContainText('Research council');
    await expect(page.getByRole('button', { name: 'Submit for review' })).toBeDisabled();
    await page.getByText('Ask for an exception', { exact: true }).click();
    await page.getByLabel('Why can you not meet SAFIRE-09?').fill('Our software takes the name from another register.');
    await expect(page.getByText('Ready to submit')).toBeVisible();
    await inspect(page, 'draft-submit');
    await press(page, 'Submit for review');
    await expect(page.getByText('It waits for a reviewer')).toBeVisible();
  });

  await test.step('the reviewer follows the email and approves', async () => {
    const page = await signIn(
      'reviewer@example.org',
      await linkMailedTo('reviewer@example.org', 'is waiting for review'),
    );
    await expect(page).toHaveURL(registrant.url());
    await page.getByLabel('Your comment').fill('<b>Fine</b>, between us.');
    await page.getByLabel('Only staff').check();
    await press(page, 'Add comment');
    await expect(page.getByRole('article')).toContainText('<b>Fine</b>');
    const decision = page.getByRole('region', { name: 'Your decision' });
    for (const box of await decision
      .getByRole('checkbox')
      .or(decision.getByRole('radio', { name: 'Grant' }))
      .all())
      await box.check();
    await decision.getByLabel('Why', { exact: true }).fill('Both names are on the certificate.');
    await inspect(page, 'request-review');
    await press(page, 'Approve');
    await expect(page.getByText('waits for a curator')).toBeVisible();
    expect((await request.get(`${portal.url}/metadata/all.xml`)).status()).toBe(404);
  });

  await test.step('the curator releases', async () => {
    const page = await signIn('curator@example.org', '/staff/release');
    await expect(page.getByRole('region', { name: 'idps.xml' })).toContainText('from 0 to 1');
    await press(page, 'Release 1 ticked');
    await expect(page.getByText('All that was released is published')).toBeVisible();
    await registrant.goto(await linkMailedTo('it@example.org', 'is published'));
    await expect(registrant.getByText('It is in the signed feeds')).toBeVisible();
    expect(await registrant.content()).not.toContain('between us');
    await inspect(registrant, 'request-published');
  });

  await test.step('real SAML software accepts the feeds', async () => {
    const get = (name) => request.get(`${portal.url}/metadata/${name}`);
    await expect.poll(async () => (await get('all.xml')).status()).toBe(200);
    expect((await get('sps.xml')).status()).toBe(404);
    for (const name of ['all.xml', 'idps.xml', 'interfederation.xml']) {
      const feed = await (await get(name)).text();
      expect(feed.match(/registrationAuthority="[^"]*"/g)).toEqual([`registrationAuthority="${portal.url}"`]);
      expect(feed).toContain('mailto:security@example.org');
      expect(feed).toContain('research-and-scholarship');
      if (hasJudges) expect(objections(feed, await (await get('signing.crt')).text(), entityID)).toEqual([]);
    }
  });

  await test.step('the admin reads the story', async () => {
    await admin.getByRole('link', { name: 'Audit', exact: true }).click();
    await admin.getByLabel('Entity', { exact: true }).fill(entityID);
    await press(admin, 'Filter');
    await expect(admin).toHaveURL(/entity=http/);
    await expect(admin.locator('summary')).toContainText([
      /Published/,
      /Released.*curator@/,
      /Approved.*reviewer@/,
      /Exception granted/,
      /Submitted.*it@/,
      /Draft started/,
    ]);
    await admin.locator('summary', { hasText: 'Approved' }).click();
    await expect(admin.getByRole('row', { name: 'status submitted approved' })).toBeVisible();
    await inspect(admin, 'audit-filtered');
    const [download] = await Promise.all([
      admin.waitForEvent('download'),
      admin.getByRole('link', { name: 'Export CSV' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('"request.approved","reviewer@example.org"');
    expect(portal.fedreg('audit', 'verify')).toMatchObject({ status: 0, stdout: expect.stringContaining('intact') });
  });

  await test.step("the admin ends the registrant's session", async () => {
    await admin.goto('/admin/staff');
    await press(admin, 'End their sessions');
    await admin.getByLabel('Their address').fill('it@example.org');
    await press(admin.getByRole('dialog'), 'End their sessions');
    await expect(admin.getByRole('dialog')).toBeHidden();
    await registrant.reload();
    await expect(registrant).toHaveURL(/sign-in\?next=%2Frequests/);
  });

  await test.step('each email was sent once, and one publication was made', async () => {
    const jobs = await db().$queryRaw`SELECT id FROM pgboss.job WHERE name = 'mail'`;
    expect(smtp.mails.map(({ messageId }) => messageId).sort()).toEqual(
      jobs.map(({ id }) => `<${id}@127.0.0.1>`).sort(),
    );
    expect(new Set(smtp.mails.map(({ to, text }) => to.text + text)).size).toBe(jobs.length);
    expect(await db().publication.count()).toBe(1);
    expect(existsSync(join(portal.folder, 'web')), 'the web tier keeps no file').toBe(false);
  });
  expect(
    (await request.post(`${portal.url}/demo/sign-in?as=admin`, { maxRedirects: 0 })).status(),
    'the demo sign-in',
  ).toBe(404);
  expect(faults).toEqual([]);
});
