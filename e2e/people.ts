import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { confirmPath, issueSignInLink } from '@/lib/auth/sign-in-link';

const opened = new Map();

/** A person's own browser. `faults` collects script errors, policy violations and requests to other hosts. */
export async function openBrowser(browser, url, faults) {
  // Pages that were left open on an earlier portal would go on polling, and take the processor from these.
  for (const [context, other] of opened) if (other !== url && opened.delete(context)) await context.close();
  const context = await browser.newContext({ baseURL: url, reducedMotion: 'reduce' });
  opened.set(context, url);
  const page = await context.newPage();
  page.on('pageerror', (error) => faults.push(`${page.url()}: ${error.message}`));
  page.on('dialog', (dialog) => (dialog.type() === 'beforeunload' || faults.push(dialog.message())) && dialog.accept());
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) => /^(data|blob):/.test(request.url()) || request.url().startsWith(url) || faults.push(request.url()),
  );
  return page;
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** Needs a portal that this process is connected to. */
export async function signIn(browser, portal, email, next, faults) {
  const page = await openBrowser(browser, portal.url, faults);
  await page.goto(confirmPath({ ...(await issueSignInLink(email)), next }));
  await press(page, 'Sign in');
  await expect(page.getByRole('link', { name: `Account: ${email}` })).toBeVisible();
  return page;
}

export const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

/** Holds a page to WCAG 2.2 AA and to a narrow screen. With FEDREG_SCREENSHOTS, it saves pictures to that folder. */
export async function inspect(page, name) {
  const folder = process.env.FEDREG_SCREENSHOTS;
  const { violations } = await new AxeBuilder({ page })
    // The other mode opens a second page for each run, to reach into frames. We have none.
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21aa', 'wcag22aa'])
    .analyze();
  expect.soft(violations.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html.slice(0, 150)}`)).toEqual([]);
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true, caret: 'initial' });
  const size = page.viewportSize();
  await page.setViewportSize({ width: 375, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark' });
  expect.soft(await page.evaluate('document.documentElement.scrollWidth'), name).toBeLessThanOrEqual(375);
  if (folder) await page.screenshot({ path: `${folder}/narrow/${name}.png`, caret: 'initial' });
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: 'light' });
}
