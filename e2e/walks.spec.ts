import { X509Certificate } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { reviewEntities } from '@/lib/registry/entities/review-entities';
import { importEntities } from '@/lib/registry/import/import-entities';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { corpus, corpusFile, goodSp } from '@/test/files';
import { startMailServer } from '@/test/mail-server';
import { idp, sp } from '@/test/metadata/builders';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { startFederation } from '@/test/portal';
import { choose } from './editor';
import { file, inspect, press, region, signIn } from './people';
import { bareExport, fixAndSubmit } from './vendor-export';

// Each walk starts where that person would, and follows only what the pages offer.
test.describe.configure({ mode: 'serial' });

const [oldPem, newPem, stolenPem] = [newCertificate(6), newCertificate(), newCertificate()];
const faults = [];
let portal, smtp, curator;

test.beforeAll(async () => {
  smtp = await startMailServer();
  portal = await startFederation({ env: { SMTP_URL: smtp.url } });
  curator = await person('curator@example.org', ['curator']);
  await person('reviewer@example.org', ['reviewer']);
  await join('Wiki Trust', 'wiki.example.org');
  const entities = [
    withCertificate(sp(), oldPem).replace('University of Example', 'Wiki Trust'),
    withCertificate(idp(), stolenPem),
  ];
  const files = entities.map((text) => ({ file: 'old.xml', read: async () => Buffer.from(text) }));
  await importEntities(await person('admin@example.org'), files, { dryRun: false, joinUnreviewed: true });
});
test.afterEach(() => expect(faults).toEqual([]));
test.afterAll(async () => {
  await portal?.stop();
  await smtp?.stop();
});

const feed = async () => (await fetch(`${portal.url}/metadata/all.xml`)).text();
const follow = (page, name) => page.getByRole('link', { name }).first().click();

test('a first-time administrator registers an Entra ID export', async ({ browser }) => {
  const page = await signIn(browser, portal, 'new@example.ac.za', '/start', faults);
  await page.getByLabel('Legal name').fill('First College');
  await page.getByLabel('Web site').fill('example.ac.za');
  await press(page, 'Add the organisation');
  await page.getByLabel('CIPC registration').check();
  for (const name of ['CIPC', 'Signed']) {
    await page.getByLabel(`Upload: ${name}`).setInputFiles(file(`${name}.pdf`, '%PDF-1.4\n'));
    await expect(page.getByRole('link', { name: `${name}.pdf` })).toBeVisible();
  }
  await press(page, 'Register an entity');
  const standIn = bareExport.replace(/entityID="[^"]*"/, 'entityID="https://sts.example.ac.za/"');
  await choose(page, corpus ? corpusFile('vendors/entra-id-tenant-idp.xml') : standIn);
  await fixAndSubmit(page);
  await press(page, 'Withdraw');
  await press(page.getByRole('dialog'), 'Withdraw');
  await expect(page.getByText('It was withdrawn')).toBeVisible();

  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('button').or(page.getByRole('textbox')).or(page.getByRole('tab'))).toHaveCount(0);
  await expect(region(page, 'Record of the metadata')).toContainText('</md:EntityDescriptor>');
  await inspect(page, 'request-printed');
});

test('an SP operator whose certificate expires next week follows the reminder', async ({ browser }) => {
  await reviewEntities();
  await expect.poll(() => smtp.linkTo('it@wiki.example.org', 'expires')).toBeTruthy();
  const path = new URL(smtp.linkTo('it@wiki.example.org', 'expires')).pathname;
  const page = await signIn(browser, portal, 'it@wiki.example.org', path, faults);
  await page.getByLabel('Choose the certificate file').setInputFiles(file('saml.crt', newPem));
  await press(page, 'Add it, and look over the request');
  await press(page, 'Submit for review');
  await expect(page.getByText('It waits for a reviewer')).toBeVisible();

  const { id: requestId, revisionDigest } = await db().request.findFirst({ where: { status: 'submitted' } });
  await decide(await person('reviewer@example.org'), { requestId, revisionDigest }, 'approved');
  await releaseRequests(curator, { requests: [{ requestId, revisionDigest }] });
  await expect.poll(feed).toContain(newPem.split('\n').at(-4));
  await page.goto(path);
  await expect(page.getByText(/Every consumer has it from .* UTC/)).toBeVisible();
});

test('a reviewer with 40 requests decides one after the other, by keyboard', async ({ browser }) => {
  test.slow();
  const actor = await join('Busy Institute', 'busy.example.org');
  for (let index = 0; index < 40; index++) {
    const text = goodSp.replace(/entityID="[^"]*"/, `entityID="https://busy.example.org/${index}"`);
    await submit(actor, await draft(actor, text.replace('University of Example', 'Busy Institute')));
  }
  const page = await signIn(browser, portal, 'reviewer@example.org', '/start', faults);
  async function tabTo(target, most) {
    await expect(target).toBeVisible();
    for (let presses = 0; !(await target.evaluate((element) => element.matches(':focus'))); presses++) {
      expect(presses, `presses of Tab to reach ${target}`).toBeLessThan(most);
      await page.keyboard.press('Tab');
    }
  }
  await tabTo(page.getByRole('link', { name: 'Review the oldest' }), 15);
  await page.keyboard.press('Enter');
  for (let index = 0; index < 40; index++) {
    await expect(page.getByText(`https://busy.example.org/${index}`, { exact: true }).first()).toBeVisible();
    await tabTo(page.getByRole('link', { name: 'Go to your decision' }), 3);
    await page.keyboard.press('Enter');
    for (const box of await region(page, 'Your decision').getByRole('checkbox').all()) {
      await tabTo(box, 1);
      await page.keyboard.press('Space');
    }
    await tabTo(page.getByRole('button', { name: 'Approve' }), 2);
    await page.keyboard.press('Enter');
    if (index === 39) break;
    await expect(page.getByRole('link', { name: `Next request (${39 - index} waiting)` })).toBeFocused();
    await page.keyboard.press('Enter');
  }
  await expect.poll(() => db().request.count({ where: { status: 'approved' } })).toBe(40);
});

test('a curator pulls a compromised IdP now', async ({ browser }) => {
  const page = await signIn(browser, portal, 'curator@example.org', '/start', faults);
  const editorLoads = [];
  page.on('response', async (response) => {
    if (response.url().endsWith('.js') && (await response.text()).includes('cm-editor'))
      editorLoads.push(response.url());
  });
  await follow(page, 'Entities');
  await page.getByLabel('Search').fill('idp.example');
  await page.keyboard.press('Enter');
  await expect(page.locator('tbody tr')).toHaveCount(1);
  await follow(page, 'Example University');
  await press(page, 'Suspend');
  await page.getByRole('dialog').getByLabel('Reason').fill('The server was broken into.');
  await page.getByLabel('block them too').check();
  await press(page.getByRole('dialog'), 'Suspend');
  await expect(region(page, 'Status')).toContainText('It is in no feed');
  await expect.poll(feed).not.toContain(stolenPem.split('\n').at(-4));
  await press(page, 'Reinstate');
  await page.getByRole('dialog').getByLabel('Reason').fill('Too soon.');
  await press(page.getByRole('dialog'), 'Reinstate');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('blocked');
  await page.goto(`${page.url()}/rollover`);
  await expect(page.getByText('The federation has blocked this key')).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText('Go on signing');
  await inspect(page, 'rollover-blocked');

  expect(editorLoads, 'none of these pages has the editor').toEqual([]);
  await page.goto('/check');
  await expect.poll(() => editorLoads.length).toBeGreaterThan(0);
});

test('an admin finds who approved a key, and when it was in the feed', async ({ browser }) => {
  const page = await signIn(browser, portal, 'admin@example.org', '/admin/audit', faults);
  await follow(page, 'Trace a key');
  const time = String.raw`\d+ \w+ \d{4}, \d\d:\d\d UTC`;
  for (const [pem, story] of [
    [stolenPem, `Import.*Approved.*admin@.*${time} to ${time}`],
    [newPem, `it@wiki.*Approved.*reviewer@.*curator@example.org${time} to now`],
  ]) {
    await page.getByLabel('SHA-256 of the key').fill(new X509Certificate(pem).fingerprint256);
    await page.keyboard.press('Enter');
    await expect(page.locator('tbody tr')).toHaveText([new RegExp(story)]);
    await expect(page.getByText('This key is blocked')).toBeVisible({ visible: pem === stolenPem });
    await inspect(page, pem === stolenPem ? 'trace-blocked-key' : 'trace-key');
  }
});
