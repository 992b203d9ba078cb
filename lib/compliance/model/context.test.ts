import { expect, test } from 'vitest';
import { goodIdp as idp } from '@/test/files';
import { checkMetadata } from '../check-metadata';
import { safire } from '../profiles/safire';

const check = (text, context = {}, now = '2027-01-15') =>
  checkMetadata(text, { profile: safire, now: new Date(now), context });
const severities = ({ findings }, id) =>
  findings
    .filter(({ requirement }) => requirement === id)
    .map(({ severity }) => severity)
    .join();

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
  const text = idp
    .replace('>example.ac.za', '>Example.org')
    .replace(/(<md:Organization>[^]*<\/md:Organization>)([^]*)(?=<\/md:Entity)/, '$2$1');
  expect((await check(text)).findings.slice(0, 2)).toMatchObject([
    { requirement: 'SAFIRE-06', value: 'Example.org', line: 11, column: 7 },
    { requirement: 'CORE-02', message: 'Move Organization before ContactPerson.' },
  ]);
});
