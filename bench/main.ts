import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { db } from '@/lib/db/client';
import { get } from '@/test/http';
import { startFederation } from '@/test/portal';
import { benchBrowser } from './browser';
import { benchCheck } from './check';
import { childOf, compare, describeMachine, measure, median, run, until } from './measure';
import { timePages } from './pages';
import { benchQuery } from './query';
import { benchRelease, timeRelease } from './release';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100, 1000, 10_000];
const fedreg = [process.execPath, 'bin/fedreg.js'];

const heading = (title) =>
  console.log(`\n${title}\n\n| Work | Fedreg | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |`);

/** Returns the figures that are compared between sizes. */
async function bench(size) {
  const portal = await startFederation();
  const { url, settings: env } = portal;
  const folder = env.FEDREG_DATA_DIR;
  const [source, feed, certificate] = ['source.xml', 'all.xml', 'signing.crt'].map((name) => join(folder, name));
  const site = { url, folder, feed, webPid: childOf(portal.pid, 'web'), workerPid: childOf(portal.pid, 'worker') };
  // The targets are set for the full size. At a small one, start-up and polling are most of the time.
  const judged = size >= 10_000 ? true : undefined;
  try {
    writeFileSync(source, (await run('python3', ['bench/make-federation', String(size)])).stdout);
    heading(`${size.toLocaleString('en')} entities, ${Math.round(readFileSync(source).length / 1e6)} MB`);
    const check = await benchCheck(source, judged);
    const imported = await measure([...fedreg, 'import', source, '--as', 'admin@example.org'], { env });
    await until(async () => (await get(url, '/metadata/all.xml', {}, 'HEAD')).status === 200, 500);
    const whileResigning = await timeRelease(site, 0);
    await until(async () => (await db().signedEntity.count({ where: { body: null } })) === 0, 1000);
    writeFileSync(feed, (await get(url, '/metadata/all.xml')).body);
    writeFileSync(certificate, (await get(url, '/metadata/signing.crt')).body);

    if (size === sizes[0]) await benchBrowser(url);
    if (size >= 1000) {
      const { entityID } = await db().entity.findFirst();
      const loaded = await measure(['test/judges/shibboleth-load', certificate, feed, entityID]);
      compare('fedreg import', 's', imported.seconds, 'Shibboleth loading them', loaded.seconds, judged && { most: 1 });
      await benchRelease(site, whileResigning, judged);
      await benchQuery(site, judged);
      const ours = await median(3, () => measure([...fedreg, 'verify', feed, '--cert', certificate]));
      const peer = await median(3, () => measure(['test/judges/verify-signature', certificate, feed]));
      compare('fedreg verify', 's', ours.seconds, 'xmlsec1 --verify', peer.seconds, judged && { most: 2 });
    }
    return { check, pages: await timePages(url) };
  } finally {
    await portal.stop();
  }
}

console.log(describeMachine());
const results = {};
for (const size of sizes) results[size] = await bench(size);
const { 100: few, 1000: some, 10_000: many } = results;
if (many) heading('Growth to 10,000 entities and 200,000 events');
if (many && some) compare('fedreg check', 's', many.check, 'at 1,000', some.check, { most: 11 });
for (const [page, ms] of Object.entries(many && few ? many.pages : {}))
  compare(page, 'ms', ms, 'at 100', few.pages[page], { most: 1.5 });
