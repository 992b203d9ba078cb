import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeSigner } from '@/test/signing';
import { describeMachine } from '../measure';
import { benchImportAt, benchReadingAt, benchUpstreamAt, shapes, writeAggregate } from './at';
import { benchPast } from './past';
import { startSite } from './site';

const atLimit = { reading: benchReadingAt, upstream: benchUpstreamAt, import: benchImportAt };
/** Those of these names that the arguments give, or all of them. */
function chosen(names) {
  const given = names.filter((name) => process.argv.includes(name));
  return given.length > 0 ? given : names;
}
const parts = chosen(['past', ...Object.keys(atLimit)]);

async function onSite(work) {
  const site = await startSite();
  await work(site).finally(site.stop);
}

const folder = mkdtempSync(join(tmpdir(), 'fedreg-limits-'));
const signer = { ...(await makeSigner()), certificateFile: join(folder, 'signer.pem') };
const file = join(folder, 'aggregate.xml');
writeFileSync(signer.certificateFile, signer.certificate);

console.log(describeMachine());
try {
  if (parts.includes('past')) await onSite((site) => benchPast(site, signer));
  const others = parts.filter((part) => part !== 'past');
  for (const shape of others.length > 0 ? chosen(Object.keys(shapes)) : []) {
    const count = writeAggregate(await shapes[shape](), file, signer);
    console.log(`
500 MB, ${count.toLocaleString('en')} entities

| Work | Time | Peak memory |
| --- | --- | --- |`);
    for (const part of others) await onSite((site) => atLimit[part](site, { file, count }, signer));
  }
} finally {
  rmSync(folder, { recursive: true });
}
