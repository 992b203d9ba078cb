import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { importEntities } from '@/lib/registry/import/import-entities';
import { feedText, useFederation } from '@/test/federation';
import { casePath, readCase, readTable } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { check } from '@/test/metadata/check';
import { takeMail } from '@/test/queued-mail';
import { publish } from './publish';

const staff = useFederation();
const rows = readTable(readFileSync(casePath('reported/INDEX.tsv'))).filter(({ published }) => published === 'yes');

// Some cases share an entityID.
const importCases = (files) =>
  importEntities(
    staff.admin,
    files.map((file) => ({
      file,
      read: async () => Buffer.from(readCase(`reported/${file}`).replace(/entityID="[^"]*/g, `$&/${file}`)),
    })),
    { dryRun: false },
  );

test.each(rows.filter(({ file, expected }) => expected !== '-' && !file.startsWith('aggregate')))(
  '$file gives $expected',
  async ({ file, expected }) => {
    const { findings } = await check(readCase(`reported/${file}`));
    const unwanted = expected === 'clean' ? ['error', 'warning'] : ['error'];
    expect(findings.filter(({ severity }) => unwanted.includes(severity))).toEqual([]);
  },
);

test.skipIf(!hasJudges)(
  'each case that is to be published is imported, and all five judges load the feed',
  async () => {
    const { imported, skipped } = await importCases(rows.map(({ file }) => file));
    expect([imported.length, skipped]).toEqual([12, []]);
    await publish();
    const feed = await feedText();
    expect(feed.match(/entityID=/g)).toHaveLength(12);
    expect(objections(feed, (await getFederation()).signingCertificate, imported[0].entityID)).toEqual([]);
    expect(feed).toContain('req-attr:supportsRequestedAttributes="true"');
    expect(feed).toContain('hoksso:ProtocolBinding=');
    expect(feed).not.toMatch(/&#xD;|X509IssuerSerial|QualifyingProperties|(URL|Name) xml:lang="\w+">\s/);
  },
);

test('what eduGAIN would refuse is imported for the home feeds alone, and the import sends no email', async () => {
  const { imported } = await importCases(['hint-without-geo.xml', 'relative-logo.xml']);
  await publish();
  expect(imported).toHaveLength(2);
  for (const { entityID } of imported) {
    expect(await feedText()).toContain(entityID);
    expect(await feedText('interfederation.xml')).not.toContain(entityID);
  }
  expect(await feedText()).not.toContain('/images/logo.png');
  expect(await takeMail()).toEqual([]);
});
