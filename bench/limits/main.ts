import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeSigner } from '@/test/signing';
import { describeMachine } from '../measure';
import { benchImportAt, benchReadingAt, benchUpstreamAt, makeAggregate } from './at';
import { benchPast } from './past';
import { startSite } from './site';

const atLimit = { reading: benchReadingAt, upstream: benchUpstreamAt, import: benchImportAt };
const parts = process.argv.length > 2 ? process.argv.slice(2) : ['past', ...Object.keys(atLimit)];

const folder = mkdtempSync(join(tmpdir(), 'fedreg-limits-'));
const signer = { ...(await makeSigner()), certificateFile: join(folder, 'signer.pem') };
const aggregate = { file: join(folder, 'aggregate.xml'), count: 0 };
writeFileSync(signer.certificateFile, signer.certificate);

console.log(describeMachine());
try {
  for (const part of parts) {
    if (part !== 'past') aggregate.count ||= await makeAggregate(aggregate.file, signer);
    const site = await startSite();
    await (part === 'past' ? benchPast(site, signer) : atLimit[part](site, aggregate, signer)).finally(site.stop);
  }
} finally {
  rmSync(folder, { recursive: true });
}
