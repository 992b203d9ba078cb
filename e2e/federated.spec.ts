import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { decide, draft, join, person, submit } from '@/lib/demo/steps';
import { releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { goodIdp } from '@/test/files';
import { withCertificate } from '@/test/metadata/new-certificate';
import { startFederation } from '@/test/portal';
import { startSimpleSamlPhp } from '@/test/simplesamlphp';
import { peers } from '../scripts/peers.js';
import { inspect, openBrowser, press, signIn } from './people';

test.skip(!peers.simplesamlphp.present(), 'SimpleSAMLphp is not installed.');

// Published endpoints use https, so the browser is sent on from this one to the IdP. It is another site than the portal.
const front = 'https://localhost/sso';
const faults = [];
let portal, idp;

test.beforeAll(async () => {
  const entityID = /entityID="([^"]*)"/.exec(goodIdp)[1];
  [portal, idp] = await Promise.all([
    startFederation(),
    startSimpleSamlPhp({ entityID, encrypt: true, hosted: { 'validate.authnrequest': true } }),
  ]);
  const owner = await join('University of Example', 'example.ac.za');
  const text = withCertificate(goodIdp, idp.certificate)
    .replace('<md:IDPSSODescriptor', '$& WantAuthnRequestsSigned="true"')
    .replace(/<md:SingleSignOnService[^>]*HTTP-Redirect[^>]*>/, '')
    .replace(
      /<md:SingleSignOnService[^>]*>/,
      `<md:SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="${front}"/>`,
    );
  const submitted = await submit(owner, await draft(owner, text));
  await decide(await person('r@example.org', ['reviewer']), submitted, 'approved');
  await releaseRequests(await person('c@example.org', ['curator']), { requests: [submitted] });
  idp.trust(await (await fetch(`${portal.url}/saml/metadata`)).text());
  await expect.poll(() => db().listing.count(), { timeout: 60_000 }).toBe(1);
});

test.afterAll(() => Promise.all([portal?.stop(), idp?.stop()]));

async function signInAtIdp(page) {
  await page.route(front, (route) =>
    route.fulfill({ status: 307, headers: { Location: `${idp.url}/saml2/idp/SSOService.php` } }),
  );
  await page.getByRole('button', { name: /University of Example/ }).click();
  // The IdP shares the portal's host. In life its POST comes from another site and brings no cookies, so this one does too.
  await page.route('**/saml/acs', (route) => route.fulfill({ contentType: 'text/html', body: 'Held' }), { times: 1 });
  const [held] = await Promise.all([page.waitForRequest('**/saml/acs'), idp.enterPassword(page)]);
  await expect(page.getByText('Held')).toBeVisible();
  const inputs = Object.entries(held.postDataJSON()).map(([name, value]) => `<input name="${name}" value="${value}">`);
  const body = `<form method="post" action="${held.url()}">${inputs.join('')}<button>Send</button></form>`;
  await page.route(front, (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto(front);
  await Promise.all([page.waitForRequest((request) => request.postData()?.endsWith('again=yes')), press(page, 'Send')]);
}

test('a person links an identity provider, and signs in with it at a deep link', async ({ browser }) => {
  const admin = await signIn(browser, portal, 'admin@example.org', '/account', faults);
  await admin.getByRole('link', { name: 'Link an identity provider' }).click();
  await expect(admin.getByRole('heading', { name: 'Link an identity provider' })).toBeVisible();
  await inspect(admin, 'saml-link');
  await signInAtIdp(admin);
  await expect(admin.getByText('Linked by eduPersonPrincipalName')).toBeVisible();
  await inspect(admin, 'saml-account');

  const page = await openBrowser(browser, portal.url, faults);
  await page.goto('/admin/service?from=mail');
  await page.getByRole('link', { name: 'Use your organisation’s account' }).click();
  await page.getByLabel('Name of your organisation').fill('example');
  await press(page, 'Search');
  await page.waitForURL(/search=example/);
  await inspect(page, 'saml-discovery');
  await signInAtIdp(page);
  await expect(page).toHaveURL('/admin/service?from=mail');
  await page.getByLabel('Technical contact').fill('it@example.org');
  await press(page, 'Save details');
  await expect(page.getByText('Saved.')).toBeVisible();
  await inspect(page, 'saml-service');

  await page.goto('/saml/send?request=unknown');
  await expect(page.getByText('not waiting for this answer')).toBeVisible();
  await inspect(page, 'saml-failed');
  const large = await page.request.post('/saml/acs', { data: 'a'.repeat(512 * 1024 + 1), maxRedirects: 0 });
  expect(large.headers().location).toContain('too-large');
  expect(faults.filter((fault) => fault !== front && !fault.startsWith(idp.url))).toEqual([]);
});
