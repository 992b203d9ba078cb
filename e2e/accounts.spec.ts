import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';
import { db } from '@/lib/db/client';
import { person } from '@/lib/demo/steps';
import { tryPort } from '@/lib/ports';
import { peers } from '@/scripts/peers.js';
import { startOidcProvider } from '@/test/oidc-provider';
import { startFederation } from '@/test/portal';
import { inspect, openBrowser, press, signIn } from './people';

test.describe.configure({ mode: 'serial' });

const faults = [];
let portal, provider, admin;

test.beforeAll(async ({ browser }) => {
  const PORT = String(await tryPort(0));
  provider = await startOidcProvider(`http://127.0.0.1:${PORT}/sign-in/oidc/callback`);
  portal = await startFederation({ env: { PORT, ...provider.env } });
  admin = await signIn(browser, portal, 'admin@example.org', '/account', faults);
});
test.afterAll(async () => {
  await portal?.stop();
  provider?.stop();
});
test.afterEach(() => expect(faults.splice(0).filter((fault) => !fault.startsWith(provider.url))).toEqual([]));

async function signInAtProvider(browser, claims, next = '/account') {
  provider.signsIn(claims);
  const page = await openBrowser(browser, portal.url, faults);
  await page.goto(next);
  await page.getByRole('link', { name: 'Sign in with Staff login' }).click();
  return page;
}

const code = (key, when = 'now') =>
  execFileSync('oathtool', ['--totp', '-b', '-N', when, key], { encoding: 'utf8' }).trim();

async function giveCode(page, text) {
  await page.getByLabel('Code', { exact: true }).fill(text);
  await press(page, 'Go on');
}

async function onAccountOf(email, action) {
  await admin.goto('/admin/staff');
  await press(admin, action);
  await admin.getByLabel('Their address').fill(email);
  await press(admin.getByRole('dialog'), action);
}

test('OpenID Connect opens the account of a verified address, and then follows the subject', async ({ browser }) => {
  const verified = { sub: 'one', email: 'Admin@example.org', email_verified: true };
  for (const claims of [verified, { sub: 'one', email: 'renamed@example.org' }]) {
    const page = await signInAtProvider(browser, claims, '/admin/audit?action=session.opened');
    await expect(page.getByRole('link', { name: 'Account: admin@example.org' })).toBeVisible();
    await expect(page.locator('summary').first()).toContainText(/Signed in.*admin@example.org/);
  }
  for (const [claims, words] of [
    [{ ...verified, sub: 'two' }, 'belongs to another account'],
    [{ sub: 'three', email: 'new@example.org', email_verified: false }, 'did not vouch'],
  ]) {
    const page = await signInAtProvider(browser, claims);
    await expect(page.getByText(words)).toBeVisible();
    if (claims.sub === 'two') await inspect(page, 'sign-in-oidc');
  }
  expect(await db().session.count()).toBe(3);
});

test("ending a person's sessions unlinks their subject, so that another can take its place", async ({ browser }) => {
  const claims = { email: 'moved@example.org', email_verified: true };
  const account = (page) => page.getByRole('link', { name: 'Account: moved@example.org' });
  await expect(account(await signInAtProvider(browser, { ...claims, sub: 'old' }))).toBeVisible();
  await onAccountOf(claims.email, 'End their sessions');
  await expect(admin.getByRole('dialog')).toBeHidden();
  await expect((await signInAtProvider(browser, { sub: 'old' })).getByText('did not vouch')).toBeVisible();
  await expect(account(await signInAtProvider(browser, { ...claims, sub: 'new' }))).toBeVisible();
});

test("the provider's answer opens no session in another browser", async ({ browser }) => {
  const [first, second] = [
    await openBrowser(browser, portal.url, faults),
    await openBrowser(browser, portal.url, faults),
  ];
  provider.signsIn({ sub: 'one' });
  let place = '/sign-in/oidc';
  while (!place.includes('/callback?')) {
    const response = await first.request.get(place, { maxRedirects: 0 });
    place = new URL(response.headers().location, response.url()).href;
  }
  await second.request.get('/sign-in/oidc', { maxRedirects: 0 });
  await second.goto(place);
  await expect(second.getByText('did not succeed')).toBeVisible();
});

test('a person sees their sessions and tokens, and ends them', async () => {
  await admin.goto('/account');
  await admin.getByLabel('What it is for').fill('<b>Pipeline</b>');
  await press(admin, 'Make a token');
  const token = await admin.getByText(/^fedreg_/).textContent();
  const me = async () =>
    (await fetch(`${portal.url}/api/v1/me`, { headers: { authorization: `Bearer ${token}` } })).status;
  expect(await me()).toBe(200);
  await expect(admin.getByRole('region', { name: 'Sessions' })).toContainText(/Chrome.* on Linux.*By OpenID Connect/);
  await inspect(admin, 'account');
  await press(admin, 'Revoke <b>Pipeline</b>');
  await expect.poll(me).toBe(401);
  await admin.getByRole('button', { name: 'End this session' }).first().click();
  await expect.poll(() => db().session.count({ where: { user: { email: 'admin@example.org' } } })).toBe(2);
});

test('a second factor that an admin requires is asked for, whichever way staff sign in', async ({ browser }) => {
  test.skip(!peers.oathtool.present());
  await admin.goto('/admin/staff');
  await inspect(admin, 'staff');
  await press(admin, 'Require it of staff');
  await expect(admin.getByText('Staff need one here')).toBeVisible();
  await inspect(admin, 'second-factor-set-up');
  const key = await admin.getByText(/^[A-Z2-7]{32}$/).textContent();
  const used = code(key);
  await admin.getByLabel('The code that the app shows').fill(used);
  await press(admin, 'Set it up');
  const [recovery] = (await admin.getByText(/^\w{5}-\w{5}-/).textContent()).split('\n');
  await inspect(admin, 'second-factor-codes');
  await admin.getByRole('link', { name: 'Go on' }).click();
  await expect(admin.getByText('Required of staff')).toBeVisible();

  const page = await signInAtProvider(browser, { sub: 'one' }, '/admin/settings');
  await giveCode(page, used);
  await expect(page.getByRole('main')).toContainText('has been used');
  await inspect(page, 'second-factor');
  expect((await page.request.get('/admin/audit/export?format=json')).url()).toContain('/second-factor');
  await giveCode(page, code(key, '30 seconds'));
  await expect(page).toHaveURL('/admin/settings');

  const link = portal.fedreg('login-link', 'admin@example.org').stdout;
  const other = await openBrowser(browser, portal.url, faults);
  await other.goto(/http\S+/.exec(link)[0]);
  await press(other, 'Sign in');
  await giveCode(other, recovery);
  await expect(other.getByRole('link', { name: 'Account: admin@example.org' })).toBeVisible();
});

test('an account is erased, and its session ends with the next request', async ({ browser }) => {
  await person('leaver@example.org');
  const leaver = await signIn(browser, portal, 'leaver@example.org', '/account', faults);
  await onAccountOf('admin@example.org', 'Erase their account');
  await expect(admin.getByRole('dialog')).toContainText('This is the last admin');
  await onAccountOf('leaver@example.org', 'Erase their account');
  await expect(admin.getByRole('dialog')).toBeHidden();
  await leaver.reload();
  await expect(leaver).toHaveURL(/\/sign-in\?/);
  expect(portal.fedreg('audit', 'verify').status).toBe(0);
});

test('sign-ins at the provider, and sign-in email, are limited for each IP address', async ({ browser }) => {
  const page = await openBrowser(browser, portal.url, faults);
  async function askForMail(email) {
    await page.goto('/sign-in');
    await page.getByLabel('Email address').fill(email);
    await press(page, 'Send me a sign-in link');
  }
  const begin = () => page.request.get('/sign-in/oidc', { maxRedirects: 0 });
  await askForMail('first@example.org');
  await expect(page.getByRole('main')).toContainText('is on its way');
  expect((await begin()).status()).toBe(303);

  await db().rateLimit.updateMany({ data: { count: 1000, expires: new Date(Date.now() + 600_000) } });
  const refused = await begin();
  expect([refused.status(), refused.headers()['retry-after']]).toEqual([429, expect.stringMatching(/^\d+$/)]);
  await askForMail('second@example.org');
  await expect(page.getByRole('main')).toContainText('sign-in emails from one IP address');
});
