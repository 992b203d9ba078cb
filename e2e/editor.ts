import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { file, press } from './people';

export const results = (page) => page.getByRole('region', { name: 'Metadata results' });

/** Waits until the results are those of the text in the editor. */
export const settled = (page) => expect(results(page)).toHaveAttribute('aria-busy', 'false');

export const choose = (page, content) => page.getByLabel('metadata file').setInputFiles(file('metadata.xml', content));

export async function paste(page, text) {
  await page.getByLabel('Metadata XML').press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export async function download(page) {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  return readFileSync(await saved.path(), 'utf8');
}
