import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { logoUri } from '@/test/files';
import { hasJudges } from '@/test/judges';
import { fedvisSp, idp, sp } from '@/test/metadata/builders';
import { makeCertificate } from '@/test/metadata/certificates';
import { check, now } from '@/test/metadata/check';
import { schemaObjections } from '@/test/metadata/xsd';
import { fedvis } from '../profiles/fedvis';
import { safire } from '../profiles/safire';
import { saml2int } from '../profiles/saml2int';
import { readValues } from './fields';
import { applyFix } from '../apply-fixes';

const markup = `</a>]]> & "b" 'c' $& <!--`;
const pem = `-----BEGIN CERTIFICATE-----\n${makeCertificate()}\n-----END CERTIFICATE-----\n`;
const answers = {
  text: markup,
  url: 'www.example.org/?a=1&b=2',
  email: 'help@example.org',
  domain: 'Example.org',
  certificate: pem,
  checkbox: 'yes',
};

const bare = (
  role,
  endpoint,
  index = '',
) => `<EntityDescriptor xmlns="${namespaces.md}" entityID="https://example.org/">
  <${role} protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <${endpoint} Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://example.org/a"${index}/>
  </${role}>
</EntityDescriptor>`;

const entities = {
  'a bare IdP': bare('IDPSSODescriptor', 'SingleSignOnService'),
  'a bare SP on one line': bare('SPSSODescriptor', 'AssertionConsumerService', ' index="0"').replace(/\n */g, ''),
  'an IdP with bad values': idp({
    scope: '',
    without: ['md:EmailAddress'],
    replace: [/data:image[^<]*|https:[^<]*privacy/g, 'here'],
  }).replace('Sign-in', 'a'.repeat(141)),
  'an SP with gaps': fedvisSp({ without: ['md:ServiceDescription'], replace: ['federation@', 'jo.bloggs@'] }).replace(
    'Service Desk',
    'UniversitÃ©',
  ),
};

test
  .skipIf(!hasJudges)
  .each(
    [safire, fedvis, saml2int].flatMap((profile) => Object.keys(entities).map((name) => [name, profile.name, profile])),
  )('on %s under %s, each fix that asks for values clears its finding and is valid', async (name, _, profile) => {
  const given = { ...answers, logo: logoUri(profile === saml2int ? '80x60.png' : '300x300.png') };
  let text = entities[name];
  const asking = async () => (await check(text, { profile })).findings.filter(({ fix }) => fix?.fields);
  const done = new Set();
  for (let finding; (finding = (await asking())[0]); done.add(finding.key)) {
    expect(done, finding.message).not.toContain(finding.key);
    const values = Object.fromEntries(finding.fix.fields.map((field) => [field.name, given[field.type]]));
    const fixed = await applyFix(text, { profile, now }, finding.key, values);
    expect(fixed.errors).toEqual({});
    text = fixed.text;
  }
  expect(done.size).toBeGreaterThan(0);
  expect(schemaObjections(text)).toBe('');
});

async function answer(text, id, values) {
  const { key } = (await check(text)).findings.find(({ requirement }) => requirement === id);
  return applyFix(text, { profile: safire, now }, key, values);
}

test('typed text stays text', async () => {
  const { text } = await answer(idp({ without: ['mdui:DisplayName'] }), 'SAFIRE-15', { 'mdui:DisplayName-en': markup });
  expect(JSON.stringify((await check(text)).entity)).toContain(JSON.stringify(markup));
});

test.each(['png', 'jpg', 'gif', 'webp'])('a %s logo is embedded with its true size and type', async (type) => {
  const { text } = await answer(sp({ without: ['mdui:Logo'] }), 'SAFIRE-15', {
    'mdui:Logo-': logoUri(`80x60.${type}`),
  });
  expect(text).toContain(`width="80" height="60">data:image/${type.replace('jpg', 'jpeg')};base64,`);
});

const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const secret = privateKey.export({ type: 'pkcs8', format: 'pem' });
const embedded = (text) => `data:image/svg+xml;base64,${btoa(text)}`;
const read = (type, a) => readValues([{ name: 'a', label: 'A', type }], { a });

test.each([
  ['certificate', pem + secret, /private key/],
  ['certificate', secret.replace(/-----.*/g, ''), /private key/],
  ['text', secret, /private key/],
  ['certificate', pem + pem, /several/],
  ['certificate', 'A'.repeat(2 ** 20), /not a certificate/],
  ['text', 'a\0', /control/],
  ['text', ' ', /Fill in/],
  ['url', 'javascript:alert(1)', /web address/],
  ['email', 'a.'.repeat(2 ** 19), /email address/],
  ['domain', 'ac.za', /a domain/],
  ['logo', embedded('<html/>'), /not a PNG/],
  ['logo', embedded('<svg '.repeat(150_000)), /not a PNG/],
  ['logo', embedded(`<svg ${' width="'.repeat(90_000)}>`), /not a PNG/],
  ['logo', embedded(`<svg width="1" height="1">${' '.repeat(205_000)}</svg>`), /200 KB/],
])('a %s field refuses value %$', async (type, typed, message) => {
  expect(await read(type, typed)).toEqual({ values: {}, errors: { a: expect.stringMatching(message) } });
});

test('an address may have a port and no scheme', async () => {
  expect((await read('url', 'example.org:8443/a')).values.a).toBe('https://example.org:8443/a');
});
