import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from '@/scripts/peers.js';
import { compare, measure, median } from './measure';

const typical = 'test/fixtures/cases/good-safire-idp.xml';

/** Runs in the page. It notes how long the checking thread takes to answer, and each key to reach the screen. */
function watch() {
  Object.assign(globalThis, { checks: [], keys: [] });
  const post = globalThis.Worker.prototype.postMessage;
  globalThis.Worker.prototype.postMessage = function (message) {
    const started = performance.now();
    this.addEventListener('message', () => globalThis.checks.push(performance.now() - started), { once: true });
    post.call(this, message);
  };
  globalThis.addEventListener('keydown', ({ timeStamp }) =>
    globalThis.requestAnimationFrame(() => setTimeout(() => globalThis.keys.push(performance.now() - timeStamp))),
  );
}

/** Types at the end of this text, with this pause between keys. */
async function typeIn(browser, url, text, delay) {
  const page = await browser.newPage();
  await page.addInitScript(watch);
  await page.goto(`${url}/check`);
  await page
    .getByLabel('metadata file')
    .setInputFiles({ name: 'a.xml', mimeType: 'text/xml', buffer: Buffer.from(text) });
  await page.getByText('No errors').waitFor();
  await page.getByLabel('Metadata XML').press('Control+End');
  await page.evaluate('keys.length = 0');
  await page.keyboard.type(' '.repeat(40), { delay });
  const [checks, keys] = await page.evaluate('[checks, keys]');
  await page.close();
  const sorted = (times) => times.sort((a, b) => a - b);
  return { check: sorted(checks.slice(-11))[5], key: sorted(keys)[Math.floor(keys.length * 0.95)] };
}

export async function benchBrowser(url) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    const text = readFileSync(typical, 'utf8');
    const peer = await median(11, () => measure(['test/judges/xsd-check', typical]));
    const { check } = await typeIn(browser, url, text, 500);
    compare("The browser's check of one entity", 'ms', check, 'xsd-check', peer.seconds * 1000, { most: 1 });

    const format = '<md:NameIDFormat>urn:example:format</md:NameIDFormat>\n';
    const large = text.replace('<md:NameIDFormat>', `${format.repeat(1_000_000 / format.length)}$&`);
    const [small, full] = [await typeIn(browser, url, text, 120), await typeIn(browser, url, large, 120)];
    compare('From a key to the screen in 1 MB, 95th percentile', 'ms', full.key, 'in one entity', small.key);
  } finally {
    await browser.close();
  }
}
