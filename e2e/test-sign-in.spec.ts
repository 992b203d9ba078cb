import { setTimeout } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { draft, join, submit } from '@/lib/demo/steps';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { previewSubmission } from '@/lib/registry/requests/drafts/preview-submission';
import { saveDraft } from '@/lib/registry/requests/drafts/save-draft';
import { peers } from '@/scripts/peers.js';
import { idp as goodIdp } from '@/test/metadata/builders';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { startFederation } from '@/test/portal';
import { algorithms, startSimpleSamlPhp, usualAttributes } from '@/test/simplesamlphp';
import { inspect, press, signIn } from './people';

test.describe.configure({ mode: 'serial' });
test.skip(!peers.simplesamlphp.present(), 'SimpleSAMLphp is not installed.');

const faults = [];
let portal, idp, actor, page, requestId, metadata, sessions;

test.beforeAll(async ({ browser }) => {
  [portal, idp] = await Promise.all([
    startFederation(),
    startSimpleSamlPhp({ entityID: 'https://idp.example.ac.za/saml/metadata' }),
  ]);
  idp.trust(await (await fetch(`${portal.url}/saml/metadata`)).text());
  const [endpoint] = /<md:SingleSignOnService[^>]*>/.exec(await idp.metadata());
  metadata = withCertificate(goodIdp({ replace: [/(<md:SingleSignOnService[^>]*>\s*)+/, endpoint] }), idp.certificate);
  actor = await join('University of Example', 'example.ac.za');
  requestId = await draft(actor, metadata);
  page = await signIn(browser, portal, actor.email, `/requests/${requestId}/edit?step=submit`, faults);
  sessions = await db().session.findMany();
});
test.afterEach(() => expect(faults.filter((fault) => !fault.startsWith(idp.url))).toEqual([]));
test.afterAll(() => Promise.all([portal?.stop(), idp?.stop()]));

const region = (name, on = page) => on.getByRole('region', { name, exact: true });
const line = (name, on = page) =>
  on.getByRole('listitem').filter({ has: on.getByRole('heading', { name, exact: true }) });

async function round(button, { password = false } = {}) {
  const answered = page.waitForResponse(`${portal.url}/saml/acs`);
  await press(page, button);
  if (password) await idp.enterPassword(page);
  await answered;
  await page.waitForURL(/test-sign-in/);
  await expect(region('Report')).toBeVisible();
}

async function signInAnew(settings) {
  idp.configure(settings);
  await page.context().clearCookies({ name: /^idp/ });
  await round('Sign in to test', { password: true });
}

async function save(text, changes) {
  const { version, form } = await openDraft(actor, { requestId });
  await saveDraft(actor, { requestId, version, text, form: { ...form, ...changes } });
}

/** How the server's deciding check sees the requirements that a test sign-in bears on. */
async function statuses() {
  const { checklist } = (await previewSubmission(actor, { requestId })).assessment.report;
  const rows = checklist.filter(({ enforcement }) => enforcement.includes('login'));
  return Object.fromEntries(rows.map(({ requirement, status }) => [requirement, status]));
}
const all = (status) => Object.fromEntries(['05', '29', '32', '34', '35'].map((row) => [`SAFIRE-${row}`, status]));

const values = /thandeka|mokoena|library-walk-in/i;

/** Every row of every table, and all that the portal has printed. */
async function everythingKept() {
  const tables = await db().$queryRaw`
    SELECT query_to_xml(format('SELECT * FROM %I.%I', schemaname, tablename), true, false, '')::text AS content
    FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`;
  return tables.map(({ content }) => content).join() + portal.output();
}

test('a missing attribute, a foreign scope and SHA-1 are each reported under their requirement', async () => {
  await press(page, 'Test sign-in');
  await expect(page.getByRole('button', { name: 'Sign in with ForceAuthn' })).toBeDisabled();
  await inspect(page, 'test-sign-in-start');
  const { sn, ...attributes } = usualAttributes;
  await signInAnew({
    attributes: {
      ...attributes,
      eduPersonPrincipalName: ['tmokoena@foreign.example.org'],
      'urn:oasis:names:tc:SAML:attribute:subject-id': ['staff@thandeka.mokoena'],
      eduPersonEntitlement: [sn[0].repeat(37)],
    },
    algorithm: algorithms.sha1,
    encrypt: true,
    refusesUnknownContexts: false,
  });
  await expect(line('Minimum attributes')).toContainText(/sn was not released.*SAFIRE-32Not met/);
  await expect(line('Scopes')).toContainText(/scope foreign\.example\.org.*subject-id does not end.*SAFIRE-05Not met/);
  await expect(line('Signature and digest')).toContainText(/rsa-sha1.*SAFIRE-29Not met/);
  await expect(line('Encryption')).toContainText(/was encrypted.*SAFIRE-34Not met/);
  await expect(line('Length of values')).toContainText('eduPersonEntitlement has over 256');
  expect(await statuses()).toEqual({ ...all('not-met'), 'SAFIRE-35': 'met' });
  await expect(region('The values that came')).toContainText('tmokoena@foreign.example.org');
  await inspect(page, 'test-sign-in-faults');
  await round('Ask for an impossible context');
  await expect(line('Impossible context')).toContainText('answered with an assertion');
  expect(await everythingKept()).not.toMatch(values);
});

test("a response that does not verify with the draft's keys passes nothing", async () => {
  await save(withCertificate(metadata, newCertificate()));
  await page.reload();
  await expect(region('Report')).toContainText('The signing keys changed after the test sign-in.');
  expect(await statuses()).toEqual(all('not-checked'));
  await round('Sign in to test');
  await expect(region('Report')).toContainText(/passes nothing.*not made by a signing key in the metadata/);
  await expect(region('The values that came')).toBeHidden();
  expect(await statuses()).toEqual(all('not-checked'));
  await save(metadata);
});

test('a correct set-up passes all three rounds, and its values are shown once', async () => {
  await signInAnew();
  await expect(region('The values that came')).toContainText('Thandeka Mokoena');
  expect(await statuses()).toEqual(all('met'));
  await expect(page).toHaveURL(/test-sign-in$/);
  await page.reload();
  await expect(line('NameID format')).toContainText('transient');
  await expect(line('Key that signed')).toContainText('CN=idp.example.ac.za');
  await expect(line('Authentication context')).toContainText('classes:Password');
  await expect(page.locator('body')).not.toContainText(values);

  // SimpleSAMLphp dates an authentication in whole seconds.
  await setTimeout(1000);
  await round('Sign in with ForceAuthn', { password: true });
  await expect(line('ForceAuthn')).toContainText('gave a fresh AuthnInstant');
  await round('Ask for an impossible context');
  await expect(line('Impossible context')).toContainText('answered with NoAuthnContext');
  await expect(page.getByText('The test is complete')).toBeVisible();
});

test('the reviewer sees the report, no value was kept, and no session was opened', async ({ browser }) => {
  await expect(page.getByRole('link', { name: `Account: ${actor.email}` })).toBeVisible();
  const owners = (rows) => rows.map(({ userId }) => userId);
  expect(owners(await db().session.findMany())).toEqual(owners(sessions));

  const { errors } = (await previewSubmission(actor, { requestId })).assessment;
  expect(errors.map(({ requirement }) => requirement)).toEqual(['SAFIRE-04']);
  await save(metadata, { exceptions: { [errors[0].key]: 'It runs on loopback.' } });
  await submit(actor, requestId);
  const desk = await signIn(browser, portal, 'admin@example.org', `/requests/${requestId}`, faults);
  await expect(region('Test sign-in', desk)).toContainText(/All the minimum attributes came.*SAFIRE-32Met/);
  await expect(region('Timeline', desk).getByText('Test sign-in run')).toHaveCount(6);
  await inspect(desk, 'test-sign-in-review');
  const kept = await everythingKept();
  expect(kept).toContain('urn:oid:2.5.4.42');
  expect(kept).not.toMatch(values);
});
