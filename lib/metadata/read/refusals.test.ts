import { generateKeyPairSync } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { goodIdp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { certificate } from '@/test/metadata/keys';
import { decodeMetadata } from './decode';
import { findOnlyEntity } from './read-metadata';

function refusalOf(content) {
  try {
    return findOnlyEntity(decodeMetadata(Buffer.from(content)));
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
}

const base64 = (content) => Buffer.from(content).toString('base64');
const latin1 = (text) => Buffer.from(text, 'latin1');
const named = (name, encoding = 'UTF-8') => idp({ replace: ['Example University', name] }).replace('UTF-8', encoding);
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);

test.each([
  ['Latin-1 declared as UTF-8', latin1(named('Université X')), /line 13 has the byte 0xE9 in "Universit\ufffd"/],
  ['undeclared Latin-1', latin1(named('Umeå').replace(/.*\n/, '').replaceAll('\n', '\r\n')), /line 12 .* 0xE5/],
  ['a stray byte after U+FFFD', Buffer.concat([Buffer.from('\ufeff<a>é\ufffd\n'), latin1('ü')]), /line 2 .* 0xFC/],
  ['UTF-8 declared as Latin-1', named('Umeå', 'ISO-8859-1'), /declares ISO-8859-1.*"Umeå" on line 13/],
  ['UTF-16 with half a letter', Buffer.from(`\ufeff${named('a\ud800b')}`, 'utf16le'), /UTF-16LE: line 13/],
  ['UTF-32LE', utf32(`\ufeff${goodIdp}`), /UTF-32/],
  ['UTF-32BE without a BOM', utf32(goodIdp).swap32(), /UTF-32/],
  ['an unknown encoding', named('A', 'ANSI'), /encoding ANSI, which is not known/],
])('%s is refused with the reason', (_, content, reason) => {
  expect(refusalOf(content)).toMatch(/^encoding: /);
  expect(refusalOf(content)).toMatch(reason);
});

test.each(['latin-1', 'ISO8859_1', 'Cp1252'])('%s is known as an encoding', (label) => {
  expect(decodeMetadata(latin1(named('Umeå', label)))).toContain('>Umeå<');
});

const misread = (name) => new TextDecoder('windows-1252').decode(Buffer.from(name), { stream: true });
const garbledIn = async (name) => (await check(named(name))).findings.filter(({ message }) => /garbled/.test(message));

test.each([
  'Universit\ufffd',
  ...['Université', 'École', 'Łódź', 'King’s', 'Ṱhohoyanḓou', 'Москва', '東京', 'Universit\ufffd'].map(misread),
])('the garbled name %s is reported on its line', async (name) => {
  expect(await garbledIn(`The ${name}`)).toMatchObject([{ severity: 'warning', line: 13, value: name }]);
});

test.each(['SÃO PAULO', '“IRMÃ”', '«MAÇÃ»', 'UMEÅ’s', 'PITEÅ–LULEÅ', 'Åbo', 'Ängelholm', 'Âge', 'Université\u00a0»'])(
  'the name %s is not taken for garbled',
  async (name) => {
    expect(await garbledIn(name)).toEqual([]);
  },
);

const assertion = '<saml:Assertion xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ID="a"/>';
const response = `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol">${assertion}</samlp:Response>`;
const [, bareCertificate] = /<ds:X509Certificate>([^<]*)/.exec(goodIdp);
const pem = `-----BEGIN CERTIFICATE-----${bareCertificate}-----END CERTIFICATE-----`;

test.each([
  ['SAML response', response],
  ['SAML response', base64(response)],
  ['SAML response', base64(`<?xml version="1.0"?>${response}`).replace(/.{76}/g, '$&\n')],
  ['SAML response', encodeURIComponent(base64(response))],
  ['SAML response', encodeURIComponent(response)],
  ['SAML response', `RelayState=a&SAMLResponse=${encodeURIComponent(base64(response))}`],
  ['SAML request', 'https://idp.example.org/sso?SAMLRequest=fZJNb'],
  ['SAML assertion', assertion],
  ['metadata in base64', base64(goodIdp)],
  ['certificate alone', pem],
  ['certificate alone', `subject=CN = idp\n${pem}`],
  ['certificate alone', bareCertificate],
  ['certificate alone', Buffer.from(bareCertificate, 'base64')],
  ['certificate request', pem.replaceAll('CERTIFICATE', 'CERTIFICATE REQUEST')],
  ['JSON', '{"issuer": "https://op.example.org"}'],
  ['PDF', '%PDF-1.7\n'],
  ['Word', 'PK\x03\x04\x14\0'],
  ['RTF', '{\\rtf1\\ansi'],
  ['gzip', gzipSync(goodIdp)],
  ['binary file', '\x7fELF\x02\x01\x01\0\0'],
  ['browser', `This XML file does not appear to have any style information associated with it.\n${goodIdp}`],
  ['web page', '<!-- a -->\n<!DOCTYPE html>\n<p>Sign in'],
  ['web page', '<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml"/>'],
  ['PHP array', "<?php\n$metadata['https://idp.example.org'] = [];\n?>"],
  ['PHP array', "$metadata['https://idp.example.org'] = array ("],
  ['an address', 'https://idp.example.org/metadata\n'],
  ['escaped', goodIdp.replaceAll('<', '&lt;')],
  ['not XML', 'Dear federation'],
  ['empty', ' \n'],
])('something else is named for what it is: %s (%$)', (words, content) => {
  expect(refusalOf(content)).toMatch(new RegExp(`^not-metadata: .*${words}.* Choose the metadata file`));
});

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const der = privateKey.export({ type: 'pkcs8', format: 'der' });
const armoured = privateKey.export({ type: 'pkcs8', format: 'pem' });
const locked = { type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'secret' };
const pkcs12 = Buffer.from('308209d70201033082098d06092a864886f70d010701a082097e', 'hex');

test.each([
  ['DER', der],
  ['DER of PKCS #1', privateKey.export({ type: 'pkcs1', format: 'der' })],
  ['encrypted DER', privateKey.export({ ...locked, format: 'der' })],
  ['encrypted PEM', privateKey.export({ ...locked, format: 'pem' })],
  ['encrypted base64', base64(privateKey.export({ ...locked, format: 'der' }))],
  ['PEM in UTF-16', Buffer.from(`\ufeff${armoured}`, 'utf16le')],
  ['PEM with an undecodable byte', latin1(armoured.replace(/(?<=\n.{40})/, 'é'))],
  ['PEM in base64', `tls.key: ${base64(armoured)}`],
  ['a JSON web key', JSON.stringify(privateKey.export({ format: 'jwk' }))],
  ['the XML of .NET', `<RSAKeyValue><InverseQ>${base64(der.subarray(-128))}</InverseQ></RSAKeyValue>`],
  ['a file of PuTTY', 'PuTTY-User-Key-File-3: ssh-rsa\n'],
  ['character references', idp({ key: certificate(base64(der).replaceAll('I', '&#73;')) })],
  ['PKCS #12 in base64', idp({ key: certificate(base64(pkcs12)) })],
])('a private key as %s gets a warning that quotes nothing', (_, content) => {
  expect(refusalOf(content)).toBe(
    'private-key: This holds a private key. Remove it: metadata needs only the certificate. If the key was shared, replace it.',
  );
});

test('a key store is named, with the warning', () => {
  expect(refusalOf(pkcs12)).toMatch(/^private-key: This is a PKCS #12 file.*replace it/);
  expect(refusalOf(Buffer.from('feedfeed00000002', 'hex'))).toMatch(/^private-key: This is a Java key store/);
});
