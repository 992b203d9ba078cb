import { execFileSync } from 'node:child_process';
import { createHash, X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCertificate, readRefusedCertificate } from './certificate';

function certificatesUnder(folder) {
  const texts = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.xml'))
    .flatMap((name) => [...readFileSync(join(folder, name), 'utf8').matchAll(/X509Certificate>([\w\s+/=]{200,})</g)]);
  return [...new Set(texts.map(([, text]) => text.replace(/\s/g, '')))].map((text) => Buffer.from(text, 'base64'));
}

function openssl(der) {
  try {
    return new X509Certificate(der);
  } catch {
    return null;
  }
}

const ours = (der) => readCertificate(new Uint8Array(der)).catch(() => null);

test('each certificate reads as it does in OpenSSL', async () => {
  const all = ['test/fixtures', process.env.FEDREG_CORPUS].filter(Boolean).flatMap(certificatesUnder);
  expect(all.length).toBeGreaterThan(3);
  for (const der of all) {
    const [theirs, read] = [openssl(der), await ours(der)];
    // OpenSSL ignores any bytes after a certificate.
    expect(Boolean(read)).toBe(theirs?.raw.length === der.length);
    if (!read) continue;
    const { publicKey } = theirs;
    expect(read).toMatchObject({
      keyFingerprint: createHash('sha256')
        .update(publicKey.export({ type: 'spki', format: 'der' }))
        .digest('hex'),
      ...(publicKey.asymmetricKeyDetails.modulusLength && { bits: publicKey.asymmetricKeyDetails.modulusLength }),
      certificate: {
        notBefore: new Date(theirs.validFrom).toISOString(),
        notAfter: new Date(theirs.validTo).toISOString(),
        ...(read.family !== 'dsa' && { selfSigned: theirs.verify(publicKey) }),
      },
    });
    const commonNames = read.details().subject.filter(({ oid }) => oid === '2.5.4.3');
    expect(commonNames.map(({ value }) => value)).toEqual([theirs.toLegacyObject().subject?.CN ?? []].flat());
  }
});

test('no damaged certificate is read that OpenSSL refuses, since consumers would fail on it', async () => {
  const damage = fc.tuple(
    fc.constantFrom(...certificatesUnder('test/fixtures').filter(openssl)),
    fc.nat(),
    fc.nat(255),
  );
  const verdicts = new Set();
  for (const [whole, at, byte] of fc.sample(damage, { seed: 7, numRuns: 3000 })) {
    const der = Buffer.from(whole);
    der[at % der.length] = byte;
    const read = Boolean(await ours(der));
    verdicts.add(read);
    if (read)
      expect
        .soft(openssl(der), `${byte} after ${der.toString('hex', (at % der.length) - 8, at % der.length)}`)
        .not.toBeNull();
  }
  expect(verdicts.size).toBe(2);
});

test.each([
  'rsa:2048 -sha3-256',
  'ec -pkeyopt ec_paramgen_curve:brainpoolP256r1',
  'ec -pkeyopt ec_paramgen_curve:secp256k1',
])('a certificate that openssl signed with its own key is self-signed: %s', async (key) => {
  const der = execFileSync(
    'openssl',
    `req -x509 -nodes -keyout /dev/null -outform DER -subj /CN=a -newkey ${key}`.split(' '),
    { stdio: 'pipe' },
  );
  expect((await readCertificate(new Uint8Array(der))).certificate.selfSigned).toBe(true);
});

const [sound] = certificatesUnder('test/fixtures').filter(openssl);
const edited = (from, to) => Buffer.from(sound.toString('latin1').replace(from, to), 'latin1');

test.each([
  ['a byte after it', Buffer.concat([sound, Buffer.of(0)])],
  ['another certificate after it', Buffer.concat([sound, sound])],
  ['a time without its zone', edited(/(?<=\d{12})Z/, '0')],
])('a certificate with %s is refused, but its key is still known', async (_, der) => {
  expect(await ours(der)).toBeNull();
  expect((await readRefusedCertificate(der)).key.keyFingerprint).toBe((await ours(sound)).keyFingerprint);
});

test('a certificate that was encoded in base64 twice is refused', async () => {
  expect(await ours(Buffer.from(sound.toString('base64')))).toBeNull();
});

test('a name holds no control character', async () => {
  const [name] = /(?<=CN=).{4}/.exec((await ours(sound)).certificate.subject);
  const { certificate } = await ours(edited(new RegExp(name, 'g'), '\n\n\0a'));
  expect(certificate.subject).toContain('CN=\\0A\\0A\\00a');
});
