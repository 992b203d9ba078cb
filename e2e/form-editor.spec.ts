import { expect, test } from '@playwright/test';
import { goodIdp, goodSp } from '@/test/files';
import { startPortal } from '@/test/portal';
import { file, inspect, openBrowser, press } from './people';

let portal, page, faults;
test.beforeAll(async () => (portal = await startPortal()));
test.afterAll(() => portal?.stop());
test.beforeEach(async ({ browser }) => {
  page = await openBrowser(browser, portal.url, (faults = []));
  await page.goto('/check');
  await expect(page.getByLabel('Metadata XML')).toBeVisible();
});
test.afterEach(() => expect(faults).toEqual([]));

const status = () => page.getByRole('region', { name: 'Metadata results' }).getByRole('status').first();
const group = (name) => page.getByRole('group', { name, exact: true });
const der = (text) => Buffer.from(/<ds:X509Certificate>([^<]*)/.exec(text)[1], 'base64');
const png = Buffer.from(/data:image[^,]*,([^<]*)/.exec(goodIdp)[1], 'base64');

async function fill(scope, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = scope.getByLabel(label, { exact: true });
    if (value.buffer) await control.setInputFiles(value);
    else if (value.label) await control.selectOption(value);
    else if (value === true) await control.check();
    else await control.fill(value);
  }
}

async function add(name, values, ready = () => {}) {
  await press(page, name);
  const form = page.getByRole('form', { name });
  await fill(form, values);
  await ready(form);
  await press(form, 'Add');
  await expect(form).toBeHidden();
}

async function fillShared(host) {
  await fill(page, {
    'Entity ID': `https://${host}/saml`,
    'Display name': 'Example',
    Description: 'For staff & students.',
    'Privacy statement': 'www.example.ac.za/privacy',
  });
  await add('Add an endpoint', { Address: `https://${host}/saml/in` });
  await add('Add the organisation', {
    'Legal name': 'Example University',
    'Name that people know': 'Example',
    Website: 'https://www.example.ac.za/',
  });
  for (const label of ['Technical', 'Support', 'Security'])
    await add('Add a contact', {
      'Kind of contact': { label },
      'Email address': `${label.toLowerCase()}@example.ac.za`,
    });
}

async function look(section, name) {
  await group(section).evaluate((element) => element.scrollIntoView());
  await inspect(page, name);
}

test('an identity provider is built with the form alone', async () => {
  await inspect(page, 'form-start');
  await press(page, 'Start an identity provider');
  await fillShared('idp.example.ac.za');
  await expect(status()).toContainText(/\d errors/);
  await add('Add a scope', { Domain: 'example.ac.za' });
  await expect(group('Scopes').getByRole('button', { name: 'Add a scope' })).toBeFocused();
  await add('Upload a logo', { 'Choose an image': { ...file('logo.png', png), mimeType: 'image/png' } }, (form) =>
    form.getByRole('img').waitFor(),
  );
  await add('Add a certificate', { 'Choose a certificate file': file('idp.der', der(goodIdp)) }, (form) =>
    expect(form.getByRole('textbox')).toHaveValue(/^MII/),
  );
  await expect(status()).toContainText('No errors');
  await expect(group('Certificates')).toContainText('RSA, 3072 bits');
  await expect(group('Embedded logo')).toContainText('300 × 300 pixels');
  await look('Endpoints', 'form-idp');
});

test('a service is built with the form alone', async () => {
  await press(page, 'Start a service');
  await fillShared('sp.example.ac.za');
  await add('Link to a logo', {
    'Address of the logo': 'https://logo.invalid/logo.png',
    'Width in pixels': '300',
    'Height in pixels': '300',
  });
  await add('Choose attributes', { mail: true, displayName: true });
  await group('mail').getByRole('checkbox').check();
  await add('Add a certificate', { Certificate: 'Not one' }, async (form) => {
    await press(form, 'Add');
    await expect(form.getByRole('textbox')).toHaveAccessibleDescription(/not a certificate/);
    await expect(form.getByRole('textbox')).toHaveValue('Not one');
    await look('Certificates', 'form-sp');
    await fill(form, {
      Certificate: `-----BEGIN CERTIFICATE-----\n${der(goodSp).toString('base64')}\n-----END CERTIFICATE-----`,
    });
  });
  await expect(status()).toContainText('No errors');
  await expect(group('mail').getByRole('checkbox')).toBeChecked();
});

test('the form and the XML are two views of one text', async () => {
  const xml = page.getByLabel('Metadata XML');
  const name = page.getByLabel(/^Display name( in English)?$/);
  await xml.fill(goodIdp.replace('>Example University<', '>Typed as XML<!-- stays --><'));
  await press(page, 'Form');
  await expect(name).toHaveValue('Typed as XML');
  await name.press('End');
  // Long enough between keys for the worker to answer while the field is in use.
  await name.pressSequentially(', a', { delay: 450 });
  await page.keyboard.type('nd in the form');
  await expect(name).toBeFocused();
  await fill(page, { 'Entity ID': 'a\u0007b' });
  await expect(page.getByLabel('Entity ID')).toHaveAccessibleDescription(/control character/);
  await press(page, 'Remove: Support contact');
  await expect(group('Contacts')).toBeFocused();
  await press(page, 'Put it back');
  await expect(group('Support contact')).toBeVisible();
  await expect(page.getByLabel('Entity ID')).toHaveValue('a\u0007b');
  await look('Identity', 'form-names');

  await press(page, 'Show the XML');
  await xml.press('ControlOrMeta+Home');
  await expect(xml).toContainText('Typed as XML, and in the form');
  await expect(xml).toContainText('<!-- stays -->');
  await page.keyboard.type('<');
  await press(page, 'Form');
  await expect(page.getByText('The form cannot show this text')).toBeVisible();
  await press(page, 'Show the XML');
  await expect(xml).toBeVisible();
});

test('a certificate that is pasted and left without a click on Add goes in all the same', async () => {
  await press(page, 'Start a service');
  await press(page, 'Add a certificate');
  await page.getByRole('form').getByRole('textbox').fill(der(goodSp).toString('base64'));
  await page.getByLabel('Entity ID').focus();
  await expect(group('Certificates')).toContainText('RSA, 3072 bits');
  await expect(page.getByLabel('Entity ID')).toBeFocused();
});
