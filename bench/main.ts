import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { db } from '@/lib/db/client';
import { get } from '@/test/http';
import { startFederation } from '@/test/portal';
import { compare, measure, median, run, until } from './measure';
import { benchQuery } from './query';
import { benchRelease, timeRelease } from './release';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000];
const fedreg = [process.execPath, 'bin/fedreg.js'];

function workerOf(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
  return children.find((child) => readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('worker'));
}

async function bench(size) {
  const portal = await startFederation();
  const { url, settings: env } = portal;
  const folder = env.FEDREG_DATA_DIR;
  const [source, feed, certificate] = ['source.xml', 'all.xml', 'signing.crt'].map((name) => join(folder, name));
  const site = { url, folder, feed, workerPid: workerOf(portal.pid) };
  // The targets are set for the full size. At a small one, start-up and polling are most of the time.
  const judged = size >= 10_000 ? true : undefined;
  try {
    writeFileSync(source, (await run('python3', ['bench/make-federation', String(size)])).stdout);
    await measure([...fedreg, 'import', source, '--as', 'admin@example.org'], { env });
    await until(async () => (await get(url, '/metadata/all.xml', {}, 'HEAD')).status === 200, 500);
    const whileResigning = await timeRelease(site, 0);
    await until(async () => (await db().signedEntity.count({ where: { body: null } })) === 0, 1000);
    writeFileSync(feed, (await get(url, '/metadata/all.xml')).body);
    writeFileSync(certificate, (await get(url, '/metadata/signing.crt')).body);

    const { entityCount } = await db().feed.findUnique({ where: { name: 'all.xml' } });
    console.log(`\n${entityCount.toLocaleString('en')} entities, ${Math.round(readFileSync(feed).length / 1e6)} MB\n`);
    console.log('| Work | Fedreg | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |');
    await benchRelease(site, whileResigning, judged);
    await benchQuery(site, judged);
    const ours = await median(3, () => measure([...fedreg, 'verify', feed, '--cert', certificate]));
    const peer = await median(3, () => measure(['test/judges/verify-signature', certificate, feed]));
    compare('fedreg verify', 's', ours.seconds, 'xmlsec1 --verify', peer.seconds, judged && { most: 2 });
  } finally {
    await portal.stop();
  }
}

console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const size of sizes) await bench(size);
