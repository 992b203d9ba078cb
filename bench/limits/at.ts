import { randomBytes } from 'node:crypto';
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { db } from '@/lib/db/client';
import { get } from '@/test/http';
import { group, inDays, until as validUntil } from '@/test/metadata/aggregate';
import { idp } from '@/test/metadata/builders';
import { signXml } from '@/test/signing';
import { measure, run, until, watchMemory } from '../measure';
import { megabyte } from './inputs';
import { importForm } from './site';

const limit = 500 * megabyte;
const png = readFileSync('test/fixtures/logos/80x60.png');

/** Unsigned aggregates of a little under 500 MB. */
export const shapes = {
  async real() {
    const { stdout } = await run('python3', ['bench/make-federation', '62000'], { encoding: 'buffer' });
    const end = stdout.lastIndexOf('EntityDescriptor>', limit - 10_000) + 'EntityDescriptor>'.length;
    return `${stdout.toString('utf8', 0, end)}</md:EntitiesDescriptor>`;
  },
  /** Each entity is close to its own limit too, by a logo that does not compress. */
  wide() {
    const logo = () =>
      `>data:image/png;base64,${Buffer.concat([png, randomBytes(775_000)]).toString('base64')}</mdui:Logo>`;
    const entity = (_, index) =>
      idp({ entityID: `https://idp${index}.example.ac.za/`, replace: [/>[^<]*<\/mdui:Logo>/, logo()] });
    return group(Array.from({ length: 504 }, entity), 'Name="urn:wide"');
  },
};

/** Signs it, and writes it as exactly 500 MB. Returns how many entities it has. */
export function writeAggregate(text, path, signer) {
  // Without a declared encoding, xmlsec1 would write each letter beyond ASCII as a longer reference.
  const dated = `<?xml version="1.0" encoding="UTF-8"?>${text.replace('Name=', `${validUntil(inDays(5))} Name=`)}`;
  const signed = Buffer.from(signXml(dated, signer));
  // White space up to the limit, in runs that libxml2 takes.
  const padding = Buffer.alloc(limit - signed.length, `${' '.repeat(megabyte - 7)}<!---->`);
  writeFileSync(path, Buffer.concat([signed, padding.fill(' ', Math.max(0, padding.length - megabyte))]));
  return text.match(/<(\w+:)?EntityDescriptor\s/g).length;
}

function report(work, { seconds, mebibytes }) {
  console.log(`| ${work} | ${seconds.toFixed(0)} s | ${(mebibytes / 1024).toFixed(1)} GiB |`);
}

async function timeIn(pid, work) {
  const [peak, started] = [watchMemory(pid), performance.now()];
  await work();
  return { seconds: (performance.now() - started) / 1000, mebibytes: peak() };
}

/** Waits until the feed is served, and has xmlsec1 verify it. */
async function timePublishing(site, name, count) {
  const path = `/metadata/${name}`;
  async function isServed() {
    site.assertAlive();
    // The schedule may have published a part of an import.
    if ((await db().request.count({ where: { status: 'released' } })) > 0) return false;
    const stored = await db().feed.findUnique({ where: { name }, select: { sha256: true } });
    return stored && (await get(site.url, path, {}, 'HEAD')).headers.etag === `"${stored.sha256}"`;
  }
  const figures = await timeIn(site.pids.worker, () => until(isServed, 500));
  const [feed, certificate] = [name, 'signing.crt'].map((file) => join(site.settings.FEDREG_DATA_DIR, file));
  writeFileSync(feed, (await get(site.url, path)).body);
  writeFileSync(certificate, (await get(site.url, '/metadata/signing.crt')).body);
  await measure(['test/judges/verify-signature', certificate, feed]);
  const { entityCount } = await db().feed.findUnique({ where: { name } });
  if (entityCount < count / 4) throw new Error(`${name} has only ${entityCount} entities.`);
  report(`Then ${name}, with ${entityCount.toLocaleString('en')} entities`, figures);
}

const fedreg = [process.execPath, 'bin/fedreg.js'];

export async function benchReadingAt(site, { file, count }, { certificateFile }) {
  const env = site.settings;
  const piped = (command) => ['sh', '-c', `cat ${file} | ${command.join(' ')}`];
  const check = [...fedreg, 'check', '--format', 'json'];
  const verify = (source) => [...fedreg, 'verify', source, '--cert', certificateFile];
  const sized = site.serve((response) => createReadStream(file).pipe(response.setHeader('content-length', limit)));
  const chunked = site.serve((response) => createReadStream(file).pipe(response));

  report('Peer: xmlsec1 --verify', await measure(['test/judges/verify-signature', certificateFile, file]));
  report('verify FILE', await measure(verify(file), { env }));
  report('verify, from a pipe', await measure(piped(verify('-')), { env }));
  report('verify URL, with Content-Length', await measure(verify(sized), { env }));
  report('verify URL, chunked', await measure(verify(chunked), { env }));
  // A refusal would end with 1 too.
  const counting = (command) => ['sh', '-c', `test $(${command} | grep -o '"entityID"' | wc -l) = ${count}`];
  report('check FILE', await measure(counting([...check, file].join(' ')), { env }));
  report('fix FILE', await measure([...fedreg, 'fix', file], { env }));
  const dryRun = async () => {
    const answer = await site.send(...(await importForm(site.admin, createReadStream(file), limit)));
    if (!(JSON.parse(answer).imported?.length > count / 2)) throw new Error(answer.slice(0, 2000));
  };
  report("The import page's dry run", await timeIn(site.pids.web, dryRun));
}

export async function benchUpstreamAt(site, { file, count }, { certificate }) {
  const url = site.serve((response) => createReadStream(file).pipe(response));
  const takeIn = async () => {
    const { failure } = await site.takeIn(url, certificate);
    if (failure) throw new Error(failure);
  };
  report('An upstream feed', await timeIn(site.pids.worker, takeIn));
  await timePublishing(site, 'combined.xml', count);
}

export async function benchImportAt(site, { file, count }) {
  report('import FILE', await measure([...fedreg, 'import', file, '--as', site.admin.email], { env: site.settings }));
  await timePublishing(site, 'all.xml', count);
}
