import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { casePath, goodIdp } from '@/test/files';
import { startPortal } from '@/test/portal';
import { file, inspect, openBrowser } from './people';

let portal, page, faults;
test.beforeAll(async () => (portal = await startPortal()));
test.afterAll(() => portal?.stop());
test.beforeEach(async ({ browser }) => {
  page = await openBrowser(browser, portal.url, (faults = []));
  expect((await page.goto('/check')).headers()['content-security-policy']).toMatch(
    /default-src 'none'; script-src 'nonce-/,
  );
  await expect(page.getByLabel('Metadata XML')).toBeVisible();
});
test.afterEach(() => expect(faults).toEqual([]));

const results = () => page.getByRole('region', { name: 'Metadata results' });
const choose = (name, content) => page.getByLabel('metadata file').setInputFiles(file(name, content));

test('a pasted fault is underlined, a click jumps to it, and typing fixes it', async () => {
  await inspect(page, 'check-empty');
  await page.getByLabel('Metadata XML').click();
  await page.keyboard.insertText(
    goodIdp.replace('https://idp.example.ac.za/saml/sso/post', 'http://idp.example.ac.za/post'),
  );
  await results()
    .getByRole('listitem')
    .filter({ hasText: 'SAFIRE-04' })
    .getByRole('button', { name: 'line 58' })
    .click();
  await expect(page.locator('.cm-activeLine .cm-lintRange-error').first()).toContainText('Location');
  await results().getByRole('tab', { name: 'Checklist' }).click();
  for (const words of [
    'Not met · SAFIRE-04',
    'Met · SAFIRE-23',
    'Does not apply · SAFIRE-45',
    'needs the request form · SAFIRE-09',
  ])
    await expect(results()).toContainText(words);
  await inspect(page, 'check-checklist');
  await page.getByLabel('Metadata XML').focus();
  for (let step = 0; step < 'Location="http'.length; step++) await page.keyboard.press('ArrowRight');
  await page.keyboard.type('s');
  await expect(results().getByRole('status')).toHaveText('No errors');
});

test('a bad file is named for what it is, and the text is kept', async () => {
  const dataTransfer = await page.evaluateHandle(
    `(() => { const data = new DataTransfer(); data.items.add(new File([${JSON.stringify(goodIdp)}], 'idp.xml')); return data; })()`,
  );
  await page.getByLabel('Metadata XML').dispatchEvent('drop', { dataTransfer });
  await expect(results().getByRole('status')).toHaveText('No errors');
  for (const [content, words] of [
    ['Dear federation', 'not XML'],
    [readFileSync(casePath('html-page.xml')), 'HTML web page'],
    [readFileSync(casePath('doctype.xml')), 'DOCTYPE'],
    [readFileSync(casePath('truncated.xml')), 'cut short'],
    [goodIdp.padEnd(1024 * 1024 + 1), 'larger than 1 MB'],
    [readFileSync(process.execPath).subarray(0, 999), 'binary file'],
  ]) {
    await choose('bad.xml', content);
    await expect(page.getByRole('main').getByRole('alert')).toContainText(words);
    await expect(page.getByLabel('Metadata XML')).toContainText('idp.example.ac.za');
    await expect(results().getByRole('status')).toHaveText('No errors');
  }
  await results().getByRole('tab', { name: 'Preview' }).click();
  await expect(results()).toContainText('RSA, 3072 bits');
  await inspect(page, 'check-preview');
});

test('markup and javascript: URLs stay text, and no logo is fetched', async () => {
  const text = goodIdp
    .replace('>Example University<', '>&lt;img src=x onerror=alert(1)&gt;<')
    .replace('https://www.example.ac.za/en/about', 'javascript:alert(1)')
    .replace(/data:image[^<]*/, 'https://logo.invalid/logo.png');
  await choose('idp.xml', text);
  await expect(results()).toContainText('CORE-10');
  await results().getByRole('tab', { name: 'Preview' }).click();
  for (const words of ['<img src=x onerror=alert(1)>', 'javascript:alert(1)', 'https://logo.invalid/logo.png'])
    await expect(results()).toContainText(words);
  await expect(results().locator('a, img')).toHaveCount(0);
});
