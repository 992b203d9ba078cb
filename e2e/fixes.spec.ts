import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { casePath, corpus, corpusFile, goodIdp, goodSp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { startPortal } from '@/test/portal';
import { choose, download, paste, results, settled } from './editor';
import { file, inspect, openBrowser, press } from './people';

let portal, page, faults;
test.beforeAll(async () => (portal = await startPortal()));
test.afterAll(() => portal?.stop());
test.beforeEach(async ({ browser }) => {
  page = await openBrowser(browser, portal.url, (faults = []));
  await page.goto('/check');
  await expect(page.getByLabel('Metadata XML')).toBeVisible();
});
test.afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});

const withWsFed = readFileSync(casePath('wsfed-role-descriptor.xml'), 'utf8');
const bare = withWsFed.replace(/\s*<md:(Extensions|Organization|ContactPerson)\b[^]*?<\/md:\1>/g, '');
const logo = { ...file('logo.png', Buffer.from(/base64,([^<]*)/.exec(goodIdp)[1], 'base64')), mimeType: 'image/png' };
const dialog = () => page.getByRole('dialog');
const verdict = () => results(page).getByRole('status').first();

async function apply(values = {}) {
  for (const [label, value] of Object.entries(values)) await dialog().getByLabel(label).first().fill(value);
  await press(dialog(), 'Apply');
  await expect(dialog()).toBeHidden();
  await settled(page);
}

test('Fix all shows its changes first, leaves the rest as it was, and can be undone', async () => {
  const faulty = withWsFed.replace('mailto:', '');
  await choose(page, faulty);
  await press(page, 'Fix all');
  await expect(dialog().locator('del').first()).toContainText('RoleDescriptor');
  await expect(dialog().locator('ins')).toContainText('mailto:');
  await inspect(page, 'fix-all');
  await press(dialog(), 'Cancel');
  await expect(page.getByRole('button', { name: 'Fix all' })).toBeFocused();
  expect(await download(page)).toBe(faulty);

  await press(page, 'Fix all');
  await apply();
  await expect(verdict()).toHaveText('No errors');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeFocused();
  expect(await download(page)).toBe(withWsFed.replace(/ *<md:RoleDescriptor[^]*RoleDescriptor>\n/, ''));
  await press(page, 'Undo');
  expect(await download(page)).toBe(faulty);
});

test('a single fix fixes only its finding, which links to its rule', async () => {
  await choose(page, withWsFed.replace('mailto:', ''));
  await results(page).getByRole('button', { name: 'mailto' }).click();
  await apply();
  expect(await download(page)).toBe(withWsFed);

  await page.getByLabel('Profile').selectOption('fedvis');
  const [rules] = await Promise.all([
    page.context().waitForEvent('page'),
    results(page).getByRole('link', { name: 'FEDVIS-20' }).click(),
  ]);
  await expect(rules.locator('article:target')).toContainText('No RoleDescriptor');
  await expect(rules.locator('article:target')).toBeInViewport();
});

for (const [name, read, skip] of [
  ["a vendor's bare file", () => bare, false],
  ["Entra ID's file", () => corpusFile('vendors/entra-id-idp.xml'), !corpus],
]) {
  test(`${name} loses its errors without anyone typing XML`, async () => {
    test.skip(skip, 'FEDREG_CORPUS is not set');
    const look = (view) => name.includes('bare') && inspect(page, view);
    await choose(page, read());
    await expect(verdict()).toContainText(/\d errors/);
    await look('fix-findings');
    await press(page, 'Fix all');
    await apply();

    await press(page, 'Add a scope…');
    await apply({ Domain: '@Example.ac.za' });
    await press(page, 'Add the organisation…');
    await apply({ 'Legal name': 'Smith & Söhne', 'Name that people know': 'Smith', Website: 'www.example.ac.za' });
    for (const type of ['technical', 'support', 'security']) {
      await press(page, `Add the ${type} contact…`);
      await apply({ 'Name of the team': 'Service Desk', 'Email address': `${type}@example.ac.za` });
    }
    await results(page).getByRole('button', { name: 'Fill in' }).first().click();
    await dialog().getByLabel('Choose an image').setInputFiles(file('logo.png', 'Not an image'));
    await expect(dialog()).toContainText('This is not a PNG');
    await dialog().getByLabel('Choose an image').setInputFiles(logo);
    await expect(dialog().locator('ins')).toContainText('width="300" height="300"');
    await look('fix-ui-info');
    await apply({ Description: 'For our staff.' });

    await expect(verdict()).toContainText('No errors');
    const text = await download(page);
    for (const part of ['>example.ac.za<', 'Smith &amp; Söhne', 'mailto:security@', 'data:image/png;base64,'])
      expect(text).toContain(part);
    expect(text).not.toContain('RoleDescriptor');
  });
}

test('every wrong value is listed at the top and beside its field, and nothing typed is lost', async () => {
  await choose(page, idp({ without: ['md:Organization'] }));
  await press(page, 'Add the organisation…');
  await dialog().getByLabel('Legal name').fill('University of Example');
  await dialog().getByLabel('Website').fill('not a site');
  await press(dialog(), 'Apply');
  await expect(dialog().getByRole('alert')).toContainText(/Name that people know.*Enter a web address/);
  await press(dialog(), 'Fill in "Name that people know".');
  await expect(dialog().getByLabel('Name that people know')).toBeFocused();
  await expect(dialog().getByLabel('Website')).toHaveAccessibleDescription(/Enter a web address/);
  await expect(dialog().getByLabel('Legal name')).toHaveValue('University of Example');
  await inspect(page, 'fix-errors');
  await apply({ 'Name that people know': 'Example', Website: 'https://www.example.ac.za/' });
  await expect(verdict()).toContainText('No errors');
});

test('under fedvis, a missing translation is asked for', async () => {
  const good = readFileSync(casePath('good-fedvis-idp.xml'), 'utf8');
  await page.getByLabel('Profile').selectOption('fedvis');
  await choose(page, good.replace(/ *<mdui:DisplayName xml:lang="sv".*\n/, ''));
  await results(page).getByRole('button', { name: 'Add it in Swedish' }).first().click();
  await apply({ 'Display name in Swedish': 'Exempels kommun' });
  await expect(verdict()).toHaveText('No errors');
  expect(await download(page)).toContain('<mdui:DisplayName xml:lang="sv">Exempels kommun</mdui:DisplayName>');
});

test('one of several entities is picked, from an upload and from a paste', async () => {
  const entities = [goodIdp, goodSp].map((text) => text.replace(/<\?xml.*/, '')).join('');
  const aggregate = `<?xml version="1.0" encoding="UTF-16"?>\n<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${entities}</EntitiesDescriptor>`;
  await choose(page, aggregate);
  await expect(dialog().getByRole('listitem')).toHaveCount(2);
  await inspect(page, 'entity-picker');
  await dialog().getByLabel('Name or entityID').fill('IDP.example');
  await dialog().getByRole('listitem').getByRole('button').click();
  await expect(verdict()).toHaveText('No errors');
  expect(await download(page)).not.toContain('SPSSODescriptor');

  await paste(page, aggregate);
  await press(page, 'Pick one…');
  await dialog().getByRole('listitem').last().getByRole('button').click();
  await expect(verdict()).toHaveText('No errors');
  expect(await download(page)).toContain('SPSSODescriptor');
});

test('the command for a new certificate follows the entityID, the profile and the number of keys', async () => {
  await choose(page, goodIdp);
  await results(page).getByRole('tab', { name: 'New certificate' }).click();
  const command = results(page).locator('pre');
  await expect(command).toContainText(/DNS = idp.example.ac.za[^]*rsa:3072[^]*-out saml.crt/);
  await page.getByLabel('Two keys').check();
  await page.getByLabel('Profile').selectOption('fedvis');
  await expect(command).toContainText(/rsa:4096[^]*-out saml-signing.crt[^]*-out saml-encryption.crt/);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press(page, 'Copy the command');
  await expect.poll(() => page.evaluate('navigator.clipboard.readText()')).toBe(await command.textContent());
  await inspect(page, 'new-certificate');
});
