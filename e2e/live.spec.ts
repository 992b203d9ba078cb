import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { draft, join } from '@/lib/demo/steps';
import { queueWeeklyLiveChecks } from '@/lib/registry/live-checks/queue-live-checks';
import { goodIdp } from '@/test/files';
import { startNetwork } from '@/test/network';
import { startFederation } from '@/test/portal';
import { inspect, press, region, signIn } from './people';

let portal, network;
test.beforeAll(async () => {
  network = await startNetwork(['idp.example.ac.za', 'www.example.ac.za']);
  portal = await startFederation({ env: network.env });
});
test.afterAll(async () => {
  await portal?.stop();
  network?.stop();
});

test('results arrive one by one, join the checklist, and a reviewer accepts an explanation', async ({ browser }) => {
  const text = goodIdp
    .replace(/data:image[^<]*/, 'https://www.example.ac.za/logo.png')
    .replace('https://idp.example.ac.za/saml/logout', 'https://gone.example.ac.za/saml/logout');
  const slow = {};
  network.pages.set('idp.example.ac.za/saml/metadata', (response) => (slow.answer = () => response.end(text)));
  network.pages.set('www.example.ac.za/logo.png', Buffer.from(/base64,([^<]*)/.exec(goodIdp)[1], 'base64'));
  const requestId = await draft(await join('University of Example', 'example.ac.za'), text);
  const faults = [];
  const page = await signIn(browser, portal, 'it@example.ac.za', `/requests/${requestId}/edit?step=submit`, faults);
  const card = region(page, 'Live checks');
  await expect(page.getByText('Ready to submit')).toBeVisible();
  expect(network.seen).toEqual([]);

  await press(page, 'Check now');
  await expect(card).toContainText(/Checking….*Browsers trust https:\/\/idp.example.ac.za\./);
  await expect.poll(() => slow.answer).toBeTruthy();
  slow.answer();
  network.pages.set('idp.example.ac.za/saml/metadata', text);
  await expect(card).toContainText('serves metadata with the same keys and endpoints');
  await expect(card.getByRole('status')).toContainText('1 not reached');
  await expect(card).toContainText('https://www.example.ac.za/en/privacy answers with status 404');

  // One server that is away leaves two requirements unproved.
  const errors = region(page, 'Errors').getByRole('listitem');
  await expect(errors).toContainText([/could not be reached.*SAFIRE-27/, /could not be reached.*SAFIRE-28/]);
  for (const error of await errors.all()) {
    await error.getByText('Ask for an exception', { exact: true }).click();
    await error.getByRole('textbox').fill('It is reachable only on campus.');
  }
  await expect(page.getByText('Ready to submit')).toBeVisible();
  await inspect(page, 'live-draft');
  network.seen.length = 0;
  await press(page, 'Submit for review');
  await expect.poll(() => network.seen).toContain('GET www.example.ac.za/logo.png');

  const admin = await signIn(browser, portal, 'admin@example.org', `/requests/${requestId}`, faults);
  await admin.getByRole('tab', { name: 'Preview' }).click();
  await expect(admin.getByAltText('Logo, as the portal fetched it')).toHaveJSProperty('naturalWidth', 300);
  const copy = `${portal.url}/logos?address=https://www.example.ac.za/logo.png`;
  expect(await (await fetch(copy)).text(), 'not yet public').toBe('');
  await admin.getByRole('tab', { name: 'Checklist' }).click();
  const row = (id) => admin.getByRole('tabpanel').getByRole('listitem').filter({ hasText: id });
  await expect(row('SAFIRE-28')).toContainText(/Could not be reached.*UTC: .*DNS has no address/);
  await expect(row('SAFIRE-03')).toContainText(/Met.*UTC: .*same keys/);
  await row('SAFIRE-28').scrollIntoViewIfNeeded();
  await inspect(admin, 'live-review');
  for (const box of await region(admin, 'Your decision').getByRole('checkbox').all()) await box.check();
  await press(admin, 'Approve');
  await expect(region(admin, 'Your decision').getByRole('alert')).toContainText('exception to SAFIRE-28');
  for (const ruling of await admin.getByRole('group', { name: /^Exception to/ }).all()) {
    await expect(ruling).toContainText('only on campus');
    await ruling.getByLabel('Grant').check();
    await ruling.getByLabel('Why').fill('Agreed.');
  }
  await press(admin, 'Approve');
  await press(admin, 'Release');
  await expect(admin.getByText('It is in the signed feeds')).toBeVisible();
  expect((await fetch(copy)).headers.get('content-type')).toBe('image/png');

  await expect.poll(() => db().probe.count({ where: { queuedAt: { not: null } } })).toBe(0);
  const jobs = async () => (await db().$queryRaw`SELECT FROM pgboss.job WHERE name = 'probe'`).length;
  const before = await jobs();
  for (let hour = 0; hour < 168; hour++) await queueWeeklyLiveChecks(new Date(hour * 3_600_000));
  expect((await jobs()) - before, 'each address once a week').toBe(await db().probe.count());
  expect(faults).toEqual([]);
});
