import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fedvisSp, idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { buildProfile } from './build';
import { readProfileFile } from './read';

const load = (parts) =>
  buildProfile(readProfileFile(JSON.stringify({ name: 'local', title: 'Local', extends: ['safire'], ...parts })));
const found = async (text, profile, context) =>
  (await check(text, { profile, context })).findings.map(({ severity, requirement }) => `${severity} ${requirement}`);
const attestation = { id: 'LOCAL-01', text: 'We do.' };
const document = { id: 'LOCAL-02', kind: 'deed', label: 'Deed', owner: 'request' };
const attribute = { name: 'urn:a', friendlyName: 'a' };
const changing = (id, change) => ({ requirements: { [id]: change } });

test('the example in the manual loads, and does what it says', async () => {
  const [, text] = /## Profile files[^]*?```json\n([^]*?)```/.exec(readFileSync('docs/checks.md', 'utf8'));
  const profile = buildProfile(readProfileFile(text));
  const form = { answers: {}, scopeEvidence: {}, categories: [], attested: [], documents: [] };
  const entity = idp({ replace: ['"support"', '"billing"'] }).replaceAll('"af"', '"en"');
  const findings = await found(entity, profile, { form });
  expect(findings).toEqual(
    expect.arrayContaining(['error SAFIRE-11', 'error SAFIRE-23', 'error LOCAL-01', 'error LOCAL-02']),
  );
  expect(findings).not.toContain('notice SAFIRE-31');
  const done = { ...form, attested: ['LOCAL-01'], documents: [{ kind: 'privacy-review' }] };
  expect((await found(entity, profile, { form: done })).join()).not.toContain('LOCAL');
  expect(profile.paperwork.reviews.at(-1).requirement).toBe('LOCAL-02');
  expect(await found(idp(), load({}))).not.toContain('error SAFIRE-23');
});

test('it extends several profiles, or only the core', () => {
  const both = load({ extends: ['safire', 'fedvis'] });
  expect(both.requirements).toHaveLength(15 + 46 + 43);
  expect(both.languages).toEqual(['en', 'sv']);
  expect(load({ extends: undefined }).requirements).toHaveLength(15);
});

test('an attribute list makes an unlisted attribute an error', async () => {
  expect(await found(fedvisSp(), load({ extends: ['fedvis'], attributes: [attribute] }))).toContain('error FEDVIS-29');
});

test('a core requirement can be made stricter', async () => {
  expect(await found(idp({ extensions: '<!-- a -->' }), load(changing('CORE-15', { severity: 'warning' })))).toContain(
    'warning CORE-15',
  );
});

test.each([
  [{ name: 'safire' }, 'name: safire is built in'],
  [{ name: 'A b' }, 'name: Use lower-case'],
  [{ title: undefined }, 'title: This is missing'],
  [{ title: 'a\0b' }, 'title: Remove the control'],
  [{ extend: [] }, 'extend: There is no such setting'],
  [{ extends: ['safire', 'x'] }, 'extends[1]: There is no profile'],
  [changing('FEDVIS-01', {}), 'requirements["FEDVIS-01"]: None of'],
  [changing('SAFIRE-11', { severity: 'fatal' }), 'requirements["SAFIRE-11"].severity: '],
  [changing('CORE-02', { severity: 'warning' }), '["CORE-02"].severity: Every feed'],
  [changing('CORE-15', { severity: 'off' }), '["CORE-15"].severity: Every feed'],
  [
    changing('SAFIRE-23', { options: { size: {} } }),
    'options.size: SAFIRE-23 has no such rule with options. It has: key/min-size',
  ],
  [changing('SAFIRE-23', { options: { 'key/min-size': { rsa: '1' } } }), 'options["key/min-size"].rsa: '],
  [changing('SAFIRE-23', { options: { 'key/min-size': { RSA: 1 } } }), '.RSA: There is no such setting'],
  [
    changing('SAFIRE-04', { options: { 'endpoint/https': { services: ['SingleSignOnService', 'SingleSignon'] } } }),
    /^[^\n]*services\[1\]: /,
  ],
  [
    { extends: ['fedvis'], ...changing('FEDVIS-17', { options: { 'contact/present': { types: ['billing'] } } }) },
    'several times',
  ],
  [{ attestations: [attestation, attestation] }, 'attestations[1].id: LOCAL-01 is taken'],
  [{ attestations: [{ ...attestation, roles: [] }] }, 'attestations[0].roles: '],
  [{ documents: [{ ...document, kind: 'cipc' }] }, 'documents[0].kind: cipc is taken'],
  [{ documents: [{ ...document, id: 'SAFIRE-01' }] }, 'documents[0].id: SAFIRE-01 is taken'],
  [{ attributes: [attribute, attribute] }, 'attributes[1].name: urn:a is listed twice'],
])('a mistake has its path: %j', (parts, message) => {
  expect(() => load(parts)).toThrow(message);
});

test('text that is no JSON object is refused, with its place where there is one', () => {
  expect(() => readProfileFile('{\n  "a": 1,\n}')).toThrow('Line 3, column 1');
  expect(() => readProfileFile('secret')).toThrow(/^Line 1, column 1: This is not JSON \(invalid symbol\)\.$/);
  expect(() => readProfileFile('{"a": [1,]}')).toThrow('Line 1, column 10');
  expect(() => readProfileFile('{"a": {"b": 1}, "b": 1, "a": 2}')).toThrow('column 25: This name stands twice');
  expect(() => readProfileFile('[]')).toThrow('The file: ');
});
