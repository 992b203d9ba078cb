import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { casePath, cases, corpus, corpusFile, readTable } from '@/test/files';
import { checkAll } from '@/test/metadata/check';
import { checkMetadata } from './check-metadata';
import { applySafeFixes } from './apply-fixes';
import { builtInProfiles } from './profiles';
import { safire } from './profiles/safire';

const options = { profile: safire, now: new Date('2027-01-15T00:00:00Z') };

test.each(cases)('$file: $expected', async ({ file, expected, profile: name, fix_mends }) => {
  const own = { ...options, profile: builtInProfiles.find((profile) => profile.name === name) };
  const check = (text) => checkMetadata(text, own);
  const text = decodeMetadata(readFileSync(casePath(file)));
  const { findings, entity } = await check(text);
  const found = findings.map(({ severity, requirement }) => `${severity} ${requirement}`);
  if (expected === 'clean') expect(found.filter((one) => !one.startsWith('notice'))).toEqual([]);
  else if (expected === 'no error') expect(found.filter((one) => one.startsWith('error'))).toEqual([]);
  else expect(found).toContain(expected);
  if (!entity) return;

  const left = (await check((await applySafeFixes(text, own)).text)).findings.filter(
    ({ severity }) => severity !== 'notice',
  );
  if (fix_mends === 'yes') expect(left).toEqual([]);
  else if (expected.startsWith('error'))
    expect(left.map(({ requirement }) => `error ${requirement}`)).toContain(expected);

  const normal = normalForm(text);
  expect(normalForm(normal)).toBe(normal);
  const again = await check(normal);
  expect(again.entity).toEqual(entity);
  expect(findings.map(({ key }) => key)).toEqual(expect.arrayContaining(again.findings.map(({ key }) => key)));
});

test.skipIf(!corpus)('the findings on each real file agree with its measured facts', { tags: 'slow' }, async () => {
  const rows = readTable(corpusFile('FACTS.tsv'));
  expect(rows.length).toBeGreaterThan(700);
  const disagreements = [];
  for (const facts of rows) {
    const reports = await checkAll(decodeMetadata(corpusFile(facts.path)), options);
    const [{ entity }] = reports;
    const findings = reports.flatMap((report) => report.findings);
    expect(entity, `${facts.path}: ${findings[0]?.message}`).not.toBeNull();
    // The one file that xmllint cannot read has a doubled byte order mark, which the decoder drops.
    if (facts.well_formed === 'no') continue;
    const has = (id) => findings.some(({ requirement }) => requirement === id);
    const certificates = reports.flatMap((report) => report.entity.keys).filter(({ certificate }) => certificate);
    const least = (family) =>
      certificates
        .filter((key) => key.family === family)
        .map(({ bits }) => bits)
        .sort((a, b) => a - b)[0] ?? '-';
    const count = (value) => Number(value) || 0;
    const pairs = {
      schema: [!has('CORE-02'), facts.xsd_valid === 'yes'],
      certificates: [certificates.length, count(facts.n_certs)],
      rsa: [least('rsa'), facts.min_rsa_bits],
      ec: [least('ec'), facts.min_ec_bits],
      // The facts do not measure DSA keys.
      shortKey: [
        findings.some(({ requirement, message }) => requirement === 'SAFIRE-23' && /RSA|EC/.test(message)),
        Number(facts.min_rsa_bits) < 2048 || Number(facts.min_ec_bits) < 256,
      ],
      under3072: [has('SAFIRE-24'), Number(facts.min_rsa_bits) < 3072],
      selfSigned: [
        findings.filter(({ requirement }) => requirement === 'SAFIRE-22').length,
        count(facts.n_certs) - count(facts.n_self_signed),
      ],
      scopes: [entity.scopes.length > 0, count(facts.n_scopes) > 0],
      noScope: [has('SAFIRE-05'), facts.roles.includes('idp') && count(facts.n_scopes) === 0],
      organisation: [entity.organisation !== null, facts.has_organization === 'yes'],
      technical: [!has('SAFIRE-10'), facts.contact_types.includes('technical')],
      // AD FS exports a blank support contact, which the facts count and the rules do not.
      support: [!has('SAFIRE-11'), facts.contact_types.includes('support') && !facts.path.startsWith('vendors/adfs')],
      security: [!has('SAFIRE-13'), facts.has_security_contact === 'yes'],
      uiInfo: [
        findings.filter(
          ({ message, requirement }) => requirement === 'SAFIRE-15' && message.startsWith('Add an mdui:UIInfo'),
        ).length < facts.roles.split(',').filter((role) => role === 'idp' || role === 'sp').length,
        facts.has_uiinfo === 'yes',
      ],
      registrationInfo: [has('SAFIRE-21'), facts.has_registration_info === 'yes'],
    };
    for (const [name, [ours, theirs]] of Object.entries(pairs)) {
      if (String(ours) !== String(theirs))
        disagreements.push(
          `${facts.path} ${name} ${ours} ${theirs} ${name === 'schema' ? findings.find((one) => one.requirement === 'CORE-02')?.message : ''}`,
        );
    }
  }
  expect(disagreements).toEqual([]);
});
