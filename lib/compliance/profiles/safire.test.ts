import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { goodIdp as idp, goodSp as sp } from '@/test/files';
import { idp as withChanges } from '@/test/metadata/builders';
import { keyValue } from '@/test/metadata/keys';
import { checkMetadata } from '../check-metadata';
import { safire } from './safire';

const check = (text, context = {}, now = '2027-01-15') =>
  checkMetadata(text, { profile: safire, now: new Date(now), context });
const severities = ({ findings }, id) =>
  findings
    .filter(({ requirement }) => requirement === id)
    .map(({ severity }) => severity)
    .join();

const rsa = (modulus, exponent) => withChanges({ key: keyValue(modulus, exponent) });
const bits = (count) => rsa(2n ** BigInt(count) - 12_345n);
const der = Buffer.from(/<ds:X509Certificate>([^<]*)/.exec(idp)[1], 'base64').toString('latin1');
const certificate = (bytes) =>
  idp.replace(/(?<=<ds:X509Certificate>)[^<]*/, Buffer.from(bytes, 'latin1').toString('base64'));
const until = (time) => certificate(der.replace('360101000000Z', time));
function onCurve(namedCurve) {
  const key = generateKeyPairSync('ec', { namedCurve }).privateKey.export({ type: 'pkcs8', format: 'pem' });
  return certificate(
    execFileSync('sh', ['-c', 'cat | openssl req -x509 -key /dev/stdin -subj /CN=x -outform der'], {
      input: key,
    }).toString('latin1'),
  );
}
const scope = (value, regexp = true) => idp.replace('"false">example.ac.za', () => `"${regexp}">${value}`);
const described = (text) => idp.replace('Sign-in for staff and students of Example University.', text);
const logo = (width, height) => idp.replace('width="300" height="300"', `width="${width}" height="${height}"`);
const extended = (xml) => idp.replace('<mdui:UIInfo>', `${xml}$&`);
const digests = (...names) =>
  extended(
    names
      .map((name) => `<DigestMethod xmlns="urn:oasis:names:tc:SAML:metadata:algsupport" Algorithm="urn:x#${name}"/>`)
      .join(''),
  );
const named = (entityID) => idp.replace(/entityID="[^"]*"/, `entityID="${entityID}"`);
const without = (name, text = idp) => text.replace(new RegExp(`<${name}[^]*</${name}>`), '');
const nested = (depth) => extended('<x xmlns="urn:x">'.repeat(depth - 3) + '</x>'.repeat(depth - 3));

/** The requirement, the severity, what just passes, and what just fails. */
const boundaries = [
  [
    'CORE-01',
    'error',
    [nested(40), idp.padEnd(1024 * 1024)],
    [nested(41), nested(5000), idp.padEnd(1024 * 1024 + 1), '', '{}', '<a/>'],
  ],
  [
    'CORE-02',
    'error',
    [extended('<?a "?><?b "?>')],
    [
      idp.replace('use="signing"', 'use="both"'),
      idp.replace('regexp=', 'regex='),
      idp.replace('idp-admin@example.ac.za', ''),
      idp.replace('idp.example.ac.za/saml/logout', '[1.2]/'),
    ],
  ],
  ['CORE-03', 'error', [], [extended(`<x xmlns="urn:x">${sp.replace(/<\?.*/, '')}</x>`)]],
  [
    'CORE-04',
    'error',
    [],
    [idp.replace(/Binding="[^"]*"/, 'Binding=""'), idp.replace('<ds:X509Data>', '<ds:KeyName/>$&')],
  ],
  ['CORE-05', 'error', [named('urn:'.padEnd(1024, 'a'))], [named('urn:'.padEnd(1025, 'a')), named('urn:a b')]],
  ['CORE-06', 'error', [], [certificate(der.slice(0, 300)), extended('<ds:X509Certificate>AAAA</ds:X509Certificate>')]],
  ['CORE-07', 'error', [], [idp.replace('SAML:2.0:protocol', 'SAML:1.1:protocol')]],
  ['CORE-08', 'error', [bits(2048)], [idp.replace(/<ds:X509Data>[^]*<\/ds:X509Data>/, '<ds:KeyName>a</ds:KeyName>')]],
  ['CORE-10', 'error', [named('urn:a')], [named('idp'), idp.replace(/errorURL="[^"]*"/, 'errorURL="javascript:a()"')]],
  [
    'CORE-12',
    'error',
    [extended('<mdui:DiscoHints/>')],
    [extended('<mdui:UIInfo/>'), sp.replace('<mdui:UIInfo>', '<mdui:DiscoHints/>$&')],
  ],
  [
    'CORE-13',
    'error',
    [rsa(2n ** 2048n - 1n, 3n)],
    [rsa(2n ** 2048n - 1n, 1n), rsa(2n ** 2048n - 1n, 4n), rsa(65_537n ** 128n)],
  ],
  [
    'SAFIRE-01',
    'error',
    [named('http://example.org')],
    [named('urn:a'), named('https://192.0.2.1/'), named('https://idp.local/')],
  ],
  ['SAFIRE-02', 'warning', [], [named('http://example.org')]],
  ['SAFIRE-04', 'error', [], [idp.replace('/logout"', '$& ResponseLocation="http://example.org/"')]],
  ['SAFIRE-05', 'error', [sp], [without('shibmd:Scope')]],
  [
    'SAFIRE-06',
    'error',
    ['^(a|b)\\.example\\.org$', '^(a+)+\\.example\\.org$'].map((one) => scope(one)),
    [
      scope('ac.za', false),
      ...[
        '.*|a\\.example\\.org$',
        '.*example\\.org$',
        '.*\\.ac\\.za$',
        '.*\\.example.org$',
        '.*\\\\.example\\.org$',
        '.*\\.example\\.org',
        '[(]|a[)]\\.example\\.org$',
        '(?x).*#\\.example\\.org$',
      ].map((one) => scope(one)),
    ],
  ],
  ['SAFIRE-08', 'error', [], [without('md:Organization')]],
  ['SAFIRE-12', 'warning', [idp.replace('idp-admin@', 'it.support@')], [idp.replace('idp-admin@', 'jo.bloggs@')]],
  ['SAFIRE-13', 'error', [], [idp.replace('contactType="other"', 'contactType="billing"')]],
  ['SAFIRE-13', 'warning', [sp], [sp.replace('contactType="other"', 'contactType="billing"')]],
  [
    'SAFIRE-15',
    'error',
    [without('mdui:PrivacyStatementURL')],
    [without('mdui:Logo'), without('mdui:PrivacyStatementURL', sp)],
  ],
  ['SAFIRE-16', 'error', [described(`  ${'🎓'.repeat(140)}\n`)], [described('a'.repeat(141))]],
  ['SAFIRE-17', 'error', [], [idp.replace(/data:image[^<]*/, 'http://example.org/a.png')]],
  ['SAFIRE-18', 'warning', [logo(100, 100), logo(160, 120)], [logo(99, 100), logo(161, 120)]],
  ['SAFIRE-19', 'notice', [], [logo(299, 299), idp.replace('base64,', `$&${'A'.repeat(55_000)}`)]],
  ['SAFIRE-20', 'notice', [], [without('mdui:PrivacyStatementURL')]],
  ['SAFIRE-22', 'warning', [onCurve('P-384')], [until('350101000000Z')]],
  ['SAFIRE-23', 'error', [bits(2048), onCurve('P-256')], [bits(2047), onCurve('P-224')]],
  ['SAFIRE-24', 'notice', [bits(3072)], [bits(3071)]],
  ['SAFIRE-25', 'error', [until('270101000000Z')], [until('261231235959Z')]],
  ['SAFIRE-26', 'warning', [until('270214000001Z')], [until('270214000000Z')]],
  ['SAFIRE-29', 'error', [digests('sha256')], [digests('sha1')]],
  ['SAFIRE-29', 'warning', [], [digests('sha256', 'md5')]],
  [
    'SAFIRE-30',
    'error',
    [idp.replaceAll('"en"', '"en-ZA"')],
    [idp.replace('"en"', '"zu"'), idp.replace('"af"', '"af_ZA"')],
  ],
  ['SAFIRE-31', 'notice', [], [idp.replaceAll('"af"', '"en"')]],
  ['SAFIRE-43', 'error', [], [idp.replace(/<md:IDPSSO[^]*IDPSSODescriptor>/, '$&$&')]],
  ['SAFIRE-45', 'error', [sp], [without('md:AttributeConsumingService', sp)]],
];

test.each(boundaries)('%s gives %s', async (id, severity, passes, fails) => {
  for (const [index, text] of [idp, ...passes].entries())
    expect(severities(await check(text), id), `passes ${index}`).toBe('');
  for (const [index, text] of fails.entries())
    expect(severities(await check(text), id), `fails ${index}`).toBe(severity);
});

test('rules that need context are not checked without it, and decide with it', async () => {
  const { entity, checklist } = await check(idp);
  const key = [entity.keys[0].keyFingerprint];
  const good = {
    organisation: {
      legalName: 'University of Example',
      website: '',
      proofKind: 'ren-signatory',
      documents: ['participation-agreement'],
    },
    registry: { entityID: entity.entityID, entityIdTaken: false, otherIdps: [], blockedKeys: [], foreignKeys: [] },
    form: {
      answers: {
        schacHomeOrganization: 'example.ac.za',
        schacHomeOrganizationType: 'urn:schac:homeOrganizationType:za:tvet',
      },
      scopeEvidence: { 'example.ac.za': 'letter' },
      categories: [],
      attested: safire.paperwork.attestations.map(({ requirement }) => requirement),
      documents: [{ kind: 'scope-letter', subject: 'example.ac.za' }],
    },
  };
  expect((await check(idp, good)).findings.map(({ requirement }) => requirement)).toEqual(['SAFIRE-14']);
  for (const [id, part, change, severity = 'error'] of [
    ['CORE-05', 'registry', { entityIdTaken: true }],
    ['CORE-13', 'registry', { blockedKeys: key }],
    ['CORE-13', 'registry', { foreignKeys: key }, 'warning'],
    ['SAFIRE-43', 'registry', { otherIdps: ['urn:other'] }],
    ['SAFIRE-09', 'organisation', { legalName: 'Another' }],
    ['SAFIRE-38', 'organisation', { proofKind: 'cipc' }],
    ['SAFIRE-39', 'organisation', { documents: [] }],
    ['SAFIRE-07', 'form', { documents: [{ kind: 'scope-letter', subject: 'ac.za' }] }],
    ['SAFIRE-36', 'form', { attested: [] }],
    ['SAFIRE-41', 'form', { answers: { ...good.form.answers, schacHomeOrganization: 'example.org' } }],
  ]) {
    expect(checklist.find(({ requirement }) => requirement === id).status).toBe('not-checked');
    expect(severities(await check(idp, { ...good, [part]: { ...good[part], ...change } }), id), id).toBe(severity);
  }
  expect(
    severities(await check(idp, { form: { ...good.form, categories: ['https://refeds.org/sirtfi'] } }), 'SAFIRE-14'),
  ).toBe('error');
});

test('a schema error does not hide other findings, and each points at its cause', async () => {
  const text = scope('Example.org', false).replace(
    /(<md:Organization>[^]*<\/md:Organization>)([^]*)(?=<\/md:Entity)/,
    '$2$1',
  );
  expect((await check(text)).findings.slice(0, 2)).toMatchObject([
    { requirement: 'SAFIRE-06', value: 'Example.org', line: 11, column: 7 },
    { requirement: 'CORE-02', message: 'Move Organization before ContactPerson.' },
  ]);
});
