import { expect } from '@playwright/test';
import axe from 'axe-core';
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

/** A page is on show before its script has taken it over, and a test can be quick enough to act in between. */
function untilAlive(locator) {
  const isAlive = (element) =>
    !globalThis.__next_f || Object.keys(element).some((key) => key.startsWith('__reactProps'));
  return expect.poll(() => locator.evaluate(isAlive).catch(() => false), { intervals: [25] }).toBe(true);
}

export async function press(page, name) {
  const button = page.getByRole('button', { name, exact: true });
  await untilAlive(button);
  await button.click();
}

export const region = (page, name) => page.getByRole('region', { name, exact: true });

/** Needs a portal that this process is connected to. */
export async function signIn(browser, portal, email, next, faults) {
  const page = await openBrowser(browser, portal.url, faults);
  await page.goto(confirmPath({ ...(await issueSignInLink(email)), next }));
  await press(page, 'Sign in');
  await expect(page.getByRole('link', { name: `Account: ${email}` })).toBeVisible();
  await untilAlive(page.getByRole('main'));
  return page;
}

export const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

async function expectNoViolations(page, name, runOnly) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(`${axe.source};null`);
  const found = await page.evaluate(
    async (options) => {
      const { violations } = await globalThis.axe.run(options);
      return violations.map(({ id, nodes }) => `${id} ${nodes[0].html.slice(0, 150)}`);
    },
    { runOnly, resultTypes: ['violations'], selectors: false },
  );
  expect.soft(found, name).toEqual([]);
}

/** Holds a page to WCAG 2.2 AA, in light and dark, and to a narrow screen. With FEDREG_SCREENSHOTS, it saves pictures to that folder. */
export async function inspect(page, name) {
  const folder = process.env.FEDREG_SCREENSHOTS;
  // Next streams a page's title, which can come after its content.
  await expect(page).toHaveTitle(/\S/);
  await expectNoViolations(page, name, ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']);
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true, caret: 'initial' });
  const size = page.viewportSize();
  await page.setViewportSize({ width: 375, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark' });
  expect.soft(await page.evaluate('document.documentElement.scrollWidth'), name).toBeLessThanOrEqual(375);
  await expectNoViolations(page, `${name} in dark`, ['color-contrast', 'link-in-text-block']);
  if (folder) await page.screenshot({ path: `${folder}/narrow/${name}.png`, caret: 'initial' });
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: 'light' });
}
