import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { casePath, goodIdp } from '@/test/files';
import { variants } from '@/test/metadata/variants';
import { startPortal } from '@/test/portal';
import { choose, results, settled } from './editor';
import { openBrowser } from './people';

let portal;
test.beforeAll(async () => (portal = await startPortal()));
test.afterAll(() => portal?.stop());

// One finding quotes a value outside ASCII, so that a misread letter shows.
const clean = goodIdp
  .replace('https://idp.example.ac.za/saml/sso/post', 'http://idp.example.ac.za/post')
  .replace('>example.ac.za<', '>exämple–š.ac.za<')
  .replace('mailto:', '');

const post = (body, query = '') =>
  fetch(`${portal.url}/api/v1/check${query}`, { method: 'POST', body, duplex: 'half' });
const said = ({ findings }) => findings.map(({ requirement, message }) => `${message} ${requirement}`);

test('however a file is saved, the browser, the API and the CLI find the same', async ({ browser }) => {
  const expected = said((await (await post(clean)).json()).entities[0]).sort();
  expect(expected.length).toBeGreaterThan(2);
  expect(expected.join()).toContain('exämple–š');

  const folder = join(portal.settings.FEDREG_DATA_DIR, 'variants');
  mkdirSync(folder);
  for (const [index, { save }] of variants.entries()) writeFileSync(join(folder, `${index}.xml`), save(clean));
  const { entities } = JSON.parse(portal.fedreg('check', '--format', 'json', folder).stdout);
  const faults = [];
  const page = await openBrowser(browser, portal.url, faults);
  await page.goto('/check');
  await expect(page.getByLabel('Metadata XML')).toBeVisible();

  for (const [index, { name, save }] of variants.entries()) {
    // An empty editor in between, so that the last file's findings cannot pass for this one's.
    await page.getByLabel('Metadata XML').press('ControlOrMeta+a');
    await page.keyboard.press('Delete');
    await expect(results(page).getByRole('tab')).toHaveCount(0);
    await choose(page, save(clean));
    await expect(results(page).getByRole('tab').first()).toBeVisible();
    await settled(page);
    const found = {
      api: said((await (await post(save(clean))).json()).entities[0]),
      cli: said(entities.find(({ file }) => basename(file) === `${index}.xml`)),
      browser: await results(page)
        .getByRole('listitem')
        .evaluateAll((items) =>
          items.map((item) => ['p', 'a'].map((part) => item.querySelector(part).textContent).join(' ')),
        ),
    };
    for (const [where, findings] of Object.entries(found)) {
      const others = findings.filter((finding) => !finding.endsWith('CORE-15'));
      expect.soft(others.sort(), `${name}: ${where}`).toEqual(expected);
      expect.soft(findings.length - others.length, `${name}: ${where}`).toBe(Number(name.includes('comment')));
    }
  }
  expect(faults).toEqual([]);
});

test('the API checks under the profile that is named, and lists the profiles for an unknown one', async () => {
  expect(said((await (await post(goodIdp, '?profile=fedvis')).json()).entities[0]).join()).toContain('FEDVIS-04');
  const response = await post(goodIdp, '?profile=nowhere');
  expect(response.headers.get('content-type')).toBe('application/problem+json');
  expect(await response.json()).toMatchObject({ status: 400, detail: expect.stringContaining('fedvis') });
});

test('the API reports what is not metadata as an item without an entityID', async () => {
  for (const body of [readFileSync(casePath('truncated.xml')), '', '{}']) {
    expect(await (await post(body)).json()).toMatchObject({
      entities: [{ entityID: null, findings: [{ requirement: 'CORE-01', severity: 'error' }] }],
    });
  }
});
