import 'reflect-metadata';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AsnConvert } from '@peculiar/asn1-schema';
import * as asn1 from '@peculiar/asn1-x509';
import { Name } from '@peculiar/x509';
import { afterAll, describe, expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { hasXmlsec, makeKey, makeSigner, signXml } from '@/test/signing';
import { verifyMetadata } from './verify-metadata';

const name = 'https://federation.example/all.xml';
const cwd = mkdtempSync(join(tmpdir(), 'fedreg-pkix-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const openssl = (args) => execFileSync('openssl', args.trim().split(/ +/), { cwd, encoding: 'utf8', stdio: 'pipe' });
const write = (file, text) => writeFileSync(join(cwd, file), text);

/** What we and `openssl verify` say about a signer. Level 2 has OpenSSL refuse SHA-1 and short keys. */
async function verdicts(signer, middle, root) {
  for (const [file, { certificate }] of Object.entries({ signer, middle, root })) write(`${file}.pem`, certificate);
  const args = 'verify -auth_level 2 -no-CApath -no-CAstore -CAfile root.pem -untrusted middle.pem signer.pem';
  const xml = `<EntitiesDescriptor xmlns="${namespaces.md}" Name="${name}" validUntil="2999-01-01T00:00:00Z"></EntitiesDescriptor>`;
  const signed = Buffer.from(signXml(xml, signer, { keyInfo: [signer, middle] }));
  return {
    openssl: spawnSync('openssl', args.split(' '), { cwd }).status === 0,
    ours: await verifyMetadata(signed, { cas: [root.certificate] }, { now: new Date() }).then(
      () => 'trusted',
      ({ code, message }) => `${code}: ${message}`,
    ),
  };
}

const trusted = { openssl: true, ours: 'trusted' };
const refused = (words) => ({ openssl: false, ours: expect.stringMatching(words) });

describe.skipIf(!hasXmlsec)('a chain that OpenSSL signs with RSA-PSS', () => {
  const key = makeKey();
  write('signer.key', key.privateKey.export({ type: 'pkcs8', format: 'pem' }));
  write('openssl.cnf', '');
  const pss = (digest, mask = digest, salt = 'digest') =>
    `-${digest} -sigopt rsa_padding_mode:pss -sigopt rsa_mgf1_md:${mask} -sigopt rsa_pss_saltlen:${salt}`;

  const made = new Set();
  function keyFile(owner, kind) {
    const [file, [algorithm, bits = 2048]] = [`${owner}-${kind}.key`, kind.split(':')];
    if (!made.has(file)) openssl(`genpkey -algorithm ${algorithm} -pkeyopt rsa_keygen_bits:${bits} -out ${file}`);
    made.add(file);
    return file;
  }

  function chain({ ofMiddle = pss('sha256'), ofSigner = pss('sha256'), kind = 'RSA', usage = 'digitalSignature' }) {
    const [rootKey, middleKey] = [keyFile('root', kind), keyFile('middle', kind)];
    const ca = '-addext basicConstraints=critical,CA:true';
    const leaf = `-addext subjectAltName=URI:${name} -addext keyUsage=critical,${usage}`;
    const issue = (file, options) => {
      openssl(`req -config openssl.cnf -x509 -days 9 -subj /CN=${file} -out ${file}.pem ${options}`);
      return { key, certificate: readFileSync(join(cwd, `${file}.pem`), 'utf8') };
    };
    const root = issue('root', `-key ${rootKey} ${ca} ${pss('sha256')}`);
    const middle = issue('middle', `-key ${middleKey} -CA root.pem -CAkey ${rootKey} ${ca} ${ofMiddle}`);
    return [issue('signer', `-key signer.key -CA middle.pem -CAkey ${middleKey} ${leaf} ${ofSigner}`), middle, root];
  }

  describe.each(['RSA', 'RSA-PSS'])('under %s keys', (kind) => {
    test.each([['sha256'], ['sha384'], ['sha512'], ['sha512', 'sha256'], ['sha256', 'sha384', 'max']])(
      'is trusted with %s',
      async (...how) =>
        expect(await verdicts(...chain({ kind, ofMiddle: pss(...how), ofSigner: pss(...how) }))).toEqual(trusted),
    );

    test('is refused with short keys', async () => {
      expect(await verdicts(...chain({ kind: `${kind}:1024` }))).toEqual(refused(/^weak-algorithm: .*1024 bits/));
    });
  });

  test.each(['ofMiddle', 'ofSigner'])('is refused with SHA-1 in the parameters %s', async (link) => {
    // With a salt of 20 bytes, every parameter has its default and is left out.
    for (const how of [pss('sha1'), pss('sha1', 'sha256')])
      expect(await verdicts(...chain({ [link]: how }))).toEqual(
        refused(/^weak-algorithm: .*digest 1\.3\.14\.3\.2\.26/),
      );
  });

  test.each([
    ['sha256', 'sha1', /MGF1 digest 1\.3\.14\.3\.2\.26/],
    ['sha224', 'sha256', /the digest 2\.16\.840\.1\.101\.3\.4\.2\.4/],
  ])('is refused with %s and MGF1 with %s, which OpenSSL allows', async (digest, mask, words) => {
    expect(await verdicts(...chain({ ofSigner: pss(digest, mask) }))).toEqual({ ...refused(words), openssl: true });
  });

  test("is trusted whatever the signer's key usage", async () => {
    expect(await verdicts(...chain({ usage: 'keyAgreement' }))).toEqual(trusted);
  });
});

describe.skipIf(!hasXmlsec)("an issuer's name", () => {
  const [cn, o, dc] = ['2.5.4.3', '2.5.4.10', '0.9.2342.19200300.100.1.25'];
  const part = (text, type = cn, encoding = 'utf8String') =>
    new asn1.AttributeTypeAndValue({ type, value: new asn1.AttributeValue({ [encoding]: text }) });
  /** Each argument is a relative name: one part, or a list of them. */
  const dn = (...relatives) =>
    new Name(
      AsnConvert.serialize(new asn1.Name(relatives.map((one) => new asn1.RelativeDistinguishedName([one].flat())))),
    );
  const subject = dn(part('Example CA'));

  /** Both CAs have a name that begins with `own`, and the certificates below them spell it `named`. */
  async function spelled(own, named, impostor = {}) {
    const below = (given) =>
      dn(...AsnConvert.parse(given.toArrayBuffer(), asn1.Name).map((one) => [...one]), part('2'));
    const root = await makeSigner({ subject: own, ca: true });
    const middle = await makeSigner({ subject: below(own), ca: true, issuer: { ...root, subject: named } });
    const issuer = { ...middle, subject: below(named), ...impostor };
    return verdicts(await makeSigner({ uris: [name], issuer }), middle, root);
  }

  test.each([
    ['case', subject, dn(part('eXAMPLE ca'))],
    ['inner spaces', subject, dn(part('Example   CA'))],
    ['outer spaces', subject, dn(part('  Example CA '))],
    ['a tab for a space', subject, dn(part('Example\tCA'))],
    ...['printableString', 'bmpString', 'universalString', 'teletexString'].map((encoding) => [
      `case, spaces and the type ${encoding}`,
      subject,
      dn(part(' EXAMPLE  ca', cn, encoding)),
    ]),
    ['the case of a domain', dn(part('example', dc, 'ia5String')), dn(part('EXAMPLE', dc, 'ia5String'))],
    ['the order within a relative name', dn([part('a'), part('bb', o)]), dn([part('BB', o), part('A   ')])],
  ])('matches where it differs in %s', async (_, own, named) => expect(await spelled(own, named)).toEqual(trusted));

  test.each([
    ['a letter', subject, dn(part('Exemple CA'))],
    ['a missing space', subject, dn(part('ExampleCA'))],
    ['an accent', subject, dn(part('Éxample CA'))],
    ['the dot of an i', dn(part('i')), dn(part('ı'))],
    ['the attribute', subject, dn(part('Example CA', o))],
    ['the order of relative names', dn(part('a'), part('b', o)), dn(part('b', o), part('a'))],
    ['the grouping of its parts', dn(part('a'), part('b', o)), dn([part('a'), part('b', o)])],
  ])('does not match where it differs in %s', async (_, own, named) =>
    expect(await spelled(own, named)).toEqual(refused(/^bad-chain: .*does not chain/)),
  );

  test.each([
    ['Växjö', 'VÄXJÖ'],
    ['Straße', 'STRASSE'],
    ['Caf\u00e9 CA', 'Cafe\u0301\u00a0C\u00adA'],
  ])('%s matches %s as in RFC 5280, although OpenSSL folds only ASCII', async (own, named) => {
    expect(await spelled(dn(part(own)), dn(part(named)))).toEqual({ ours: 'trusted', openssl: false });
  });

  test("that matches is not enough without the issuer's key", async () => {
    expect(await spelled(subject, dn(part('EXAMPLE CA')), { key: makeKey() })).toEqual(refused(/^bad-chain/));
  });
});
