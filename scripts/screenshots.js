// Takes the README's pictures from a demo of its own.
import { join } from 'node:path';
import { root } from '../bin/prepare.js';
import { withDemo } from './demo.js';
import { findChromium } from './peers.js';

await withDemo(async ({ url }) => {
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ baseURL: url, viewport: { width: 1280, height: 800 } });
    /** @type {(name: string) => Promise<unknown>} */
    const shoot = (name) => page.screenshot({ path: join(root, 'docs/images', `${name}.png`) });

    await page.goto('/check');
    await page.getByLabel('metadata file').setInputFiles(join(root, 'test/fixtures/cases/wsfed-role-descriptor.xml'));
    await page.getByRole('button', { name: 'Fix all' }).waitFor();
    await shoot('check');

    await page.goto('/sign-in');
    await page.getByRole('button', { name: 'Sign in as reviewer' }).click();
    await page.getByRole('link', { name: 'Review the oldest' }).click();
    await page.getByLabel('Metadata as reviewed').waitFor();
    await shoot('request');

    await page.goto('/staff/dashboard');
    await shoot('dashboard');
  } finally {
    await browser.close();
  }
});
