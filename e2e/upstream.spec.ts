import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { enqueue } from '@/lib/jobs/enqueue';
import { addUpstream } from '@/lib/publishing/upstream/add-upstream';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { group, inDays, stating, until } from '@/test/metadata/aggregate';
import { sp } from '@/test/metadata/builders';
import { startNetwork } from '@/test/network';
import { startFederation } from '@/test/portal';
import { hasXmlsec, makeSigner, signXml } from '@/test/signing';
import { inspect, press, region, signIn } from './people';

test.skip(!hasXmlsec, 'It needs xmlsec1.');
test.describe.configure({ mode: 'serial' });

const entityID = 'https://wiki.example.ac.za/saml';
const faults = [];
let portal, network, signer;

test.beforeAll(async () => {
  network = await startNetwork(['mds.example.net', 'wiki.example.ac.za', 'sp.example.ac.za']);
  portal = await startFederation({ env: network.env });
  signer = await makeSigner();
});
test.afterEach(() => expect(faults).toEqual([]));
test.afterAll(async () => {
  await portal?.stop();
  network?.stop();
});

test('a registrant loads metadata from a URL and pins its signer, and a change there becomes a draft', async ({
  browser,
}) => {
  const host = (text) => network.pages.set('wiki.example.ac.za/saml', signXml(stating(until(inDays(5)), text), signer));
  host(sp({ entityID }));
  const actor = await join('University of Example', 'example.ac.za');
  const requestId = await draft(actor, sp({ entityID: 'urn:example:replaced' }));
  const page = await signIn(browser, portal, actor.email, `/requests/${requestId}/edit`, faults);
  await press(page, 'Load from a URL…');
  await page.getByLabel('Address of the metadata').fill(`${entityID}/missing`);
  await press(page, 'Load');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('status 404');
  await inspect(page, 'source-dialog');
  await page.getByLabel('Address of the metadata').fill(entityID);
  await press(page, 'Load');
  await expect(page.getByText('Unverified metadata')).toBeVisible();
  await expect(page.locator('.cm-content')).toContainText(entityID);
  await inspect(page, 'source-unverified');
  await press(page, 'Pin this certificate');
  await expect(page.getByText('Verified when it was loaded')).toBeVisible();

  const submitted = await submit(actor, requestId);
  await page.goto(`/requests/${requestId}`);
  await expect(page.getByText('Verified when it was loaded')).toBeVisible();
  const staff = await person('staff@example.org', ['reviewer', 'curator']);
  await decide(staff, submitted, 'approved');
  await releaseRequests(staff, { requests: [submitted] });
  await expect.poll(() => db().request.count({ where: { status: 'published' } }), { timeout: 60_000 }).toBe(1);

  host(sp({ entityID, replace: [/(?<=AssertionConsumerService[^>]*Location="[^"]*)"/, '/moved"'] }));
  const [{ entityKey }] = await db().watch.updateManyAndReturn({ data: { dueAt: new Date() } });
  await enqueue(db(), 'watch', {});
  await expect.poll(() => db().request.count({ where: { status: 'draft' } })).toBe(1);
  await page.goto(`/entities/${entityKey}`);
  await expect(region(page, 'Watched URL')).toContainText('a draft was prepared');
  await inspect(page, 'source-watched');
  await press(page, 'Stop watching');
  await press(page.getByRole('dialog'), 'Stop watching');
  await expect(page.getByRole('button', { name: 'Watch a URL' })).toBeVisible();
});

/** The role in the answer to a query. The placeholder for an entity that has left is an AffiliationDescriptor. */
async function roleOf(name) {
  const answer = await (await fetch(`${portal.url}/mdq/entities/${encodeURIComponent(name)}`)).text();
  return /SPSSODescriptor|AffiliationDescriptor/.exec(answer)?.[0];
}

test('an admin adds an upstream feed, reads its report and removes it', async ({ browser }) => {
  const good = 'https://sp.example.net/saml';
  const entities = [
    sp({ entityID: good }),
    sp({ entityID }),
    sp({ entityID: 'urn:example:bare', without: ['md:Organization'] }),
  ];
  network.pages.set('mds.example.net/feed.xml', signXml(group(entities, until(inDays(5))), signer));
  const query = () => roleOf(good);
  const page = await signIn(browser, portal, 'admin@example.org', '/admin/upstreams', faults);
  await page.getByLabel('Name', { exact: true }).fill('eduGAIN');
  await page.getByLabel('Address').fill('https://mds.example.net/feed.xml');
  await page.getByLabel('Trust anchors').fill(signer.certificate);
  await press(page, 'Add the feed');
  await expect(region(page, 'eduGAIN')).toContainText('1 imported, 1 left out, 1 in a clash');
  await expect.poll(query).toBe('SPSSODescriptor');

  network.pages.delete('mds.example.net/feed.xml');
  await press(page, 'Fetch now');
  await expect(page.getByText('On its last copy')).toBeVisible();
  await inspect(page, 'upstreams');
  await press(page, 'Remove');
  await press(page.getByRole('dialog'), 'Remove');
  await expect.poll(query).toBe('AffiliationDescriptor');
});

test('a curator sees which entities an upstream feed has lost, and lets the loss through', async ({ browser }) => {
  const [url, names] = [
    'mds.example.net/large.xml',
    Array.from({ length: 20 }, (_, at) => `https://sp${at}.example.net/`),
  ];
  const host = (kept, days) =>
    network.pages.set(
      url,
      signXml(
        group(
          kept.map((name) => sp({ entityID: name })),
          until(inDays(days)),
        ),
        signer,
      ),
    );
  const query = () => roleOf(names[0]);
  const admin = await person('admin@example.org');
  host(names, 5);
  await addUpstream(admin, {
    name: 'Large',
    url: `https://${url}`,
    trust: 'certificates',
    anchors: signer.certificate,
  });
  await expect.poll(query).toBe('SPSSODescriptor');

  host(names.slice(3), 6);
  const page = await signIn(browser, portal, admin.email, '/admin/upstreams', faults);
  await press(page, 'Fetch now');
  await expect.poll(async () => (await db().federation.findFirst()).hold).not.toBeNull();
  await page.goto('/staff/dashboard');
  await press(page, 'Publish it');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText(names.slice(0, 3));
  await inspect(page, 'hold');
  expect(await query()).toBe('SPSSODescriptor');
  await press(page.getByRole('dialog'), 'Publish it');
  await expect.poll(query).toBe('AffiliationDescriptor');
});
