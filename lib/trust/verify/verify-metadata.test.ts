import { spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { parseXml } from '@/lib/metadata/read/parse';
import { batchesOf } from '@/lib/metadata/read/split-aggregate';
import { goodIdp, goodSp } from '@/test/files';
import { hasJudges } from '@/test/judges';
import { c14n, expired, hasXmlsec, makeKey, makeSigner, signXml } from '@/test/signing';
import { verifyMetadata } from './verify-metadata';

const now = new Date();
const name = 'https://federation.example/all.xml';
const inMinutes = (minutes) => new Date(now.getTime() + minutes * 60_000).toISOString();
const current = `validUntil="${inMinutes(60)}"`;
const [idp, sp] = [goodIdp, goodSp].map((xml) => xml.replace(/<\?xml.*?\?>/, ''));
const withId = (entity, id) => entity.replace(' entityID=', ` ID="${id}" entityID=`);
const feed = (body = idp + sp, attributes = current) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<?before root?><!-- first -->
<md:EntitiesDescriptor xmlns:md="${namespaces.md}" xmlns:xs="${namespaces.xs}" xmlns:xsi="${namespaces.xsi}" ID="_feed" Name="${name}" ${attributes}>
<!-- a remark -->${body}</md:EntitiesDescriptor><?after root?>`;

const rsa = await makeSigner({ key: makeKey(2048) });
const ec = await makeSigner();
const verify = (xml, signers = [ec], options = {}) =>
  verifyMetadata(Buffer.from(xml), { certificates: signers.map((each) => each.certificate) }, { now, ...options });
const verdict = (...args) =>
  verify(...args).then(
    () => 'trusted',
    (error) => `${error.code}: ${error.message}`,
  );
const contentOf = async (xml) => (await verify(xml)).content().toString();
const signatureOf = (xml) => /<ds:Signature [^]*?<\/ds:Signature>/.exec(xml)[0];

describe.skipIf(!hasXmlsec)('what xmlsec1 signed', () => {
  const signed = hasXmlsec ? signXml(feed(), ec) : '';

  test.each(Object.keys(c14n).flatMap((form) => ['id', 'empty'].map((reference) => [form, reference])))(
    'is trusted until it is altered: %s, %s reference',
    async (form, reference) => {
      const xml = signXml(feed(idp + sp, `${current} xml:lang="en" xml:base="https://example.org/"`), ec, {
        canonicalisation: c14n[form],
        reference,
      });
      expect(await verdict(xml)).toBe('trusted');
      expect(await verdict(xml.replace('a remark', 'another'))).toBe('trusted');
      expect(await verdict(xml.replace('Location="https://', 'Location="https://x'))).toMatch(/^altered/);
      for (const place of ['before', 'after'])
        expect(await verdict(xml.replace(`${place} root`, 'other'))).toMatch(reference === 'id' ? /^trus/ : /^altered/);
      expect(await verdict(xml.replace('signed only', 'x'))).toMatch(/Comments/.test(form) ? /^unknown-sig/ : /^trus/);
    },
  );

  test.each([
    [2048, 'sha256'],
    [2048, 'sha384'],
    [2048, 'sha512'],
    ['P-384', 'sha384'],
    ['P-521', 'sha512'],
  ])('is trusted with a %s key and %s, among other certificates', async (kind, hash) => {
    const signer = kind === 2048 ? rsa : await makeSigner({ key: makeKey(kind) });
    const verified = await verify(signXml(feed(), signer, { hash, keyInfo: [] }), [ec, signer, rsa]);
    expect(verified.signer.raw).toEqual(new X509Certificate(signer.certificate).raw);
  });

  test('is trusted with a PrefixList, which signs those declarations, and with the enveloped transform alone', async () => {
    for (const options of [{ prefixes: 'xs #default' }, { transforms: '' }]) {
      const xml = signXml(feed(idp, `${current} xmlns="urn:x:default"`), ec, options);
      expect(await verdict(xml)).toBe('trusted');
      expect(await verdict(xml.replace(`"${namespaces.xs}"`, '"urn:x:other"'))).toMatch(/^altered/);
      expect(await verdict(xml.replace('urn:x:default', 'urn:x:other'))).toMatch(/^altered/);
    }
  });

  test('is trusted in other encodings and with other line ends', async () => {
    const xml = signXml(feed(`<md:Extensions>Malmö</md:Extensions>`), ec);
    for (const bytes of [
      Buffer.from(`\ufeff${xml.replaceAll('\n', '\r\n')}`),
      Buffer.from(`\ufeff${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le'),
      Buffer.from(xml.replace('UTF-8', 'ISO-8859-1'), 'latin1'),
    ])
      expect(await contentOf(bytes)).toContain('Malmö');
  });

  test('gives the name and lifetime of an entity', async () => {
    const xml = `<EntityDescriptor xmlns="${namespaces.md}" entityID="urn:x:é" Name="no" ${current} cacheDuration="P1DT1.5S"></EntityDescriptor>`;
    expect(await verify(signXml(xml, ec))).toMatchObject({
      name: 'urn:x:é',
      validUntil: new Date(inMinutes(60)),
      cacheDurationMs: 86_401_500,
    });
  });

  test('is not trusted from another key, whatever KeyInfo says', async () => {
    const other = await makeSigner({ subject: 'CN=Other' });
    expect(await verdict(signXml(feed(), other))).toMatch(/^unknown-signer: .*CN=Other.*only the document names/);
    expect(await verdict(signXml(feed(), other, { keyInfo: [ec] }))).toMatch(/^unknown-signer: .*another key/);
    expect(await verdict(signed, [])).toMatch(/^unknown-signer/);
  });

  test('is not trusted with a digest that was recomputed for other content', async () => {
    const forged = signXml(feed(sp), await makeSigner());
    const value = /<ds:SignatureValue>[^<]*/;
    expect(await verdict(forged.replace(value, value.exec(signed)[0]))).toMatch(/^unknown-signer/);
  });

  test('needs a current certificate with a long enough key, but no chain', async () => {
    const old = await makeSigner({ key: ec.key, ...expired });
    expect(await verdict(signed, [old])).toMatch(/^certificate-expired: .*CN=Signer.* expired at/);
    expect(await verdict(signed, [old, ec])).toBe('trusted');
    const early = await makeSigner({ key: ec.key, notBefore: new Date(inMinutes(10)) });
    expect(await verdict(signed, [early])).toMatch(/^certificate-not-yet-valid/);
    expect(await verdict(signed, [await makeSigner({ key: ec.key, issuer: rsa })])).toBe('trusted');
    const short = await makeSigner({ key: makeKey(1024) });
    expect(await verdict(signXml(feed(), short), [short])).toMatch(/^weak-algorithm: .*1024 bits/);
  });

  test.each([
    [`validUntil="${inMinutes(-3)}"`, false, /^trusted/],
    [`validUntil="${inMinutes(-5)}"`, false, /^expired/],
    [`validUntil="${inMinutes(-5)}" cacheDuration="PT6H"`, true, /^expired/],
    [`validUntil="${inMinutes(60).replace('Z', '+02:00')}"`, false, /^expired/],
    [`validUntil="${inMinutes(1).replace('Z', '')}"`, false, /^trusted/],
    ['validUntil="2999-02-30T00:00:00Z"', false, /^malformed/],
    ['validUntil="2999"', false, /^malformed/],
    ['', true, /^no-valid-until: .*neither/],
    ['cacheDuration="PT6H"', false, /^no-valid-until/],
    ['cacheDuration="PT6H"', true, /^trusted/],
    ['cacheDuration="6 hours"', true, /^malformed/],
  ])('has its lifetime judged, case %#', async (attributes, acceptCacheDuration, expected) => {
    expect(await verdict(signXml(feed(sp, attributes), ec), [ec], { acceptCacheDuration })).toMatch(expected);
  });

  test.each([
    [{ hash: 'sha1', digest: 'sha256' }, /^weak-algorithm: The signature method .* SHA-1/],
    [{ digest: 'sha1' }, /^weak-algorithm: The digest method .* SHA-1/],
    [{ hash: 'md5', digest: 'sha256' }, /^weak-algorithm: The signature method .* MD5/],
    [{ digest: 'md5' }, /^weak-algorithm: The digest method .* MD5/],
    [{ uris: ['#_feed', '#_sp'] }, /^bad-reference: .*2 Reference/],
    [{ uris: ['#_sp'] }, /^bad-reference: .*"#_sp", not to the root/],
    [{ transforms: `<ds:Transform Algorithm="${c14n.exclusive}"/>`.repeat(2) }, /^bad-reference: The transforms/],
    [
      {
        transforms:
          '<ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><ds:XPath>self::text()</ds:XPath></ds:Transform>',
      },
      /^unsupported-algorithm: The transform .*xpath/,
    ],
  ])('is not trusted with %j', async (options, expected) => {
    expect(await verdict(signXml(feed(withId(sp, '_sp')), rsa, options), [rsa])).toMatch(expected);
  });

  test('needs the signature on the root, which then covers inner ones', async () => {
    const inner = signXml(withId(sp, '_sp'), ec).replace(/<\?xml.*?\?>/, '');
    expect(await verdict(feed(inner))).toMatch(/^unsigned: .*inner element/);
    expect(await verdict(signXml(feed(inner), ec))).toBe('trusted');
  });

  test('is not trusted with a duplicate ID', async () => {
    for (const body of [withId(sp, '_feed'), withId(sp, '_a') + withId(idp, '_a')])
      expect(await verdict(signXml(feed(body), ec, { reference: 'empty' }))).toMatch(/^duplicate-id/);
    expect(await verdict(signed.replace('<ds:KeyInfo>', '<ds:KeyInfo Id="_feed">'))).toMatch(/^duplicate-id/);
  });

  test("is trusted where extensions repeat an ID of their own, unless it is the root's", async () => {
    const noted = (id) => feed(`<md:Extensions>${`<Note xmlns="urn:x" ID="${id}"/>`.repeat(2)}</md:Extensions>${sp}`);
    expect(await verdict(signXml(noted('note'), ec, { reference: 'empty' }))).toBe('trusted');
    expect(await verdict(signXml(noted('_feed'), ec, { reference: 'empty' }))).toMatch(/^duplicate-id/);
  });

  test.each([
    ['</ds:Signature>', () => `</ds:Signature>${signatureOf(signed)}`, /^bad-signature-form: .*more than one/],
    ['</ds:Signature>', `<ds:Object>${sp}</ds:Object>$&`, /^bad-signature-form: .*"Object"/],
    ['</ds:KeyInfo>', `${sp}$&`, /^bad-signature-form: .*"EntityDescriptor"/],
    [/<ds:SignedInfo>[^]*<\/ds:SignedInfo>/, '$&$&', /^bad-signature-form: .*2 SignedInfo/],
    [/<ds:SignatureValue>[^<]*/, '<ds:SignatureValue>', /^bad-signature-form: .*SignatureValue is empty/],
    ['ecdsa-sha256', 'hmac-sha256', /^weak-algorithm: .*HMAC/],
    [' URI="#_feed"', '', /^bad-reference: .*no URI/],
    [/<ds:Signature [^]*?<\/ds:Signature>/, '', /^unsigned: The metadata is not signed/],
    ['<?before', '<!DOCTYPE a [<!ENTITY b "c">]>$&', /^doctype/],
    ['</md:EntitiesDescriptor>', '', /^malformed: .*line \d+/],
    ['<!-- a', `<a xmlns:p="urn:${'x'.repeat(9000)}">${'<p:b/>'.repeat(9000)}</a>$&`, /^too-large/],
    ['<!-- a', `<a xmlns:p="urn:${'x'.repeat(300)}" xsi:type="p:b"/>$&`, /^too-large/],
    ['<?after', '<more/>$&', /^malformed/],
    ['xmlns:xs=', 'xmlns:r="relative" $&', /^malformed: .*absolute URI/],
    [`xmlns:md="${namespaces.md}"`, 'xmlns:md="urn:x:other"', /^not-metadata/],
    [/[^]*/, '<!doctype html><html>', /^not-metadata: .*HTML/],
    [/[^]*/, '', /^malformed/],
  ])('is not trusted after replacing %s, case %#', async (from, to, expected) => {
    expect(await verdict(signed.replace(from, to))).toMatch(expected);
  });

  test('is not trusted with signed attributes moved into a namespace name', async () => {
    const xml = signXml(feed('<p:a xmlns:p="urn:x" b="c"/>'), ec);
    expect(await verdict(xml.replace('"urn:x" b="c"', `'urn:x" b="c'`))).toMatch(/^malformed/);
  });

  describe('its content', () => {
    const typed = (value) =>
      `<md:Extensions><saml:Attribute xmlns:saml="${namespaces.saml}" Name="a">${value}</saml:Attribute></md:Extensions>${sp}`;

    test('has no signature and no comment, and a comment splits no text', async () => {
      const xml = signXml(feed(typed('<saml:AttributeValue>example.org.test</saml:AttributeValue>')), ec);
      const content = await contentOf(xml.replace('example.org.test', 'example.org<!---->.test'));
      expect(content).toContain('>example.org.test<');
      expect(content).not.toMatch(/<!--|<ds:Signature|<\?/);
    });

    test.skipIf(!hasJudges)('stays schema-valid where only xsi:type uses a namespace', async () => {
      const values = `<saml:AttributeValue xsi:type="xs:string">a</saml:AttributeValue><saml:AttributeValue xmlns="${namespaces.xs}" xsi:type="string">b</saml:AttributeValue>`;
      const input = await contentOf(signXml(feed(typed(values)), ec));
      expect(spawnSync('test/judges/xsd-check', ['-'], { input, encoding: 'utf8' }).stderr).toBe('- validates\n');
    });

    test('lets an unsigned declaration rename nothing, and override no signed one', async () => {
      const body = `<md:Extensions xsi:type="p:a"><p:b xmlns:p="urn:x:signed"><md:c xsi:type="p:d"/></p:b><md:e xsi:type="f"><g/></md:e></md:Extensions>`;
      const xml = signXml(feed(body), ec)
        .replace('<md:Extensions', '$& xmlns:p="urn:x:unsigned?a&amp;b"')
        .replace('<md:c', '$& xmlns:p="urn:x:unsigned"')
        .replace('<md:e', '$& xmlns="urn:x:unsigned"')
        .replace('<g', '$& xmlns=""');
      const content = await contentOf(xml);
      expect(content).toContain('<md:Extensions xmlns:p="urn:x:unsigned?a&amp;b"');
      expect(content).toContain(
        '<p:b xmlns:p="urn:x:signed"><md:c xsi:type="p:d"></md:c></p:b><md:e xmlns:type="urn:x:unsigned" xsi:type="type:f"><g></g></md:e>',
      );
    });
  });

  describe('an aggregate of many pieces', () => {
    const many = (count, entity = sp) =>
      Array.from({ length: count }, (_, index) => withId(entity, `_${index}`)).join('\n');
    const count = Math.ceil(1e6 / sp.length);
    const decoy = `<!-- ${'</md:EntityDescriptor>'.repeat(200)} --><md:Extensions xsi:type="xs:a"><![CDATA[</md:EntityDescriptor>]]></md:Extensions>`;

    const stated = (id) => `ID="${id}" Name="a>b" xml:lang="en" xmlns:p="urn:${id}" p:a="b" xsi:type="xs:a"`;
    const inGroups = (body) =>
      `<md:EntitiesDescriptor ${stated('a')}><é:EntitiesDescriptor xmlns:é="${namespaces.md}" ${stated('b')}>${body.replaceAll('<md:SPSSO', '<p:c/>$&')}</é:EntitiesDescriptor>${sp}</md:EntitiesDescriptor>${sp}`;

    test.each([
      ['flat', () => many(count)],
      ['nested', () => `<md:EntitiesDescriptor>${many(count)}</md:EntitiesDescriptor>`],
      ['in groups that state much', () => inGroups(many(count))],
      ['full of false ends', () => many(count, sp + decoy)],
    ])('is trusted and whole when it is %s', async (_, body) => {
      for (const options of [{}, { reference: 'empty', canonicalisation: c14n.inclusive }]) {
        const input = await contentOf(signXml(feed(body()), ec, options));
        expect(input.match(/ ID="_\d+"/g)).toHaveLength(count);
        expect(input.match(/<md:EntitiesDescriptor [^>]*_feed/g)).toHaveLength(1);
        expect(parseXml(input).localName).toBe('EntitiesDescriptor');
      }
    });

    test('is cut into pieces behind a long prolog too', async () => {
      const xml = signXml(feed(many(3 * count)).replace('first', 'x'.repeat(300_000)), ec);
      expect(await verdict(xml)).toBe('trusted');
      expect([...batchesOf(Buffer.from(xml), 262_144)].length).toBeGreaterThan(8);
    });

    test('has faults found in and after its inner groups', async () => {
      const xml = signXml(feed(inGroups(many(count))), ec);
      const [end] = /<\/é:EntitiesDescriptor>/.exec(xml);
      expect(await verdict(xml.replace('"urn:b"', '"urn:c"'))).toMatch(/^altered/);
      for (const id of ['a', 'b'])
        expect(await verdict(xml.replace(end, withId(sp, id) + end))).toMatch(/^duplicate-id/);
      expect(await verdict(xml.replace(end, '</md:EntitiesDescriptor>'))).toMatch(/^malformed/);
      const line = xml.slice(0, xml.indexOf(end)).split('\n').length;
      expect(await verdict(xml.replace(end, `&${end}`))).toContain(`at line ${line}:`);
    });

    test('has a part refused whose tree would fill the memory, but a fault named that only looks like one', async () => {
      const xml = signXml(feed(), ec);
      const inserting = (text) => verdict(xml.replace('<md:SPSSO', `${text}$&`));
      for (const unit of ['<a/>', '<!-->-->', '<a a="" b="" c="" d=""/>'])
        expect(await inserting(unit.repeat(1_100_000))).toMatch(/^too-large: Soon after line 1 /);
      expect(
        await verdict(xml.replace('</md:Organization>', '').replace('<md:SPSSO', `${'<a/>'.repeat(1_100_000)}$&`)),
      ).toMatch(/^malformed: .*mismatch/);
      expect(await verdict(sp.padEnd(2 ** 20 + 1))).toMatch(/^too-large: .*1 MB/);
    });

    test('has faults found in its last piece', async () => {
      const xml = signXml(feed(many(count)), ec);
      const append = (text) => xml.replace('</md:EntitiesDescriptor>', `${text}$&`);
      expect(await verdict(append(' '))).toMatch(/^altered/);
      expect(await verdict(append(withId(sp, '_0')))).toMatch(/^duplicate-id/);
      expect(await verdict(append(signatureOf(xml)))).toMatch(/^bad-signature-form/);
      const line = xml.slice(0, xml.indexOf('</md:EntitiesDescriptor>')).split('\n').length;
      expect(await verdict(append('&'))).toContain(`malformed: The XML is not well-formed at line ${line}:`);
      expect(await verdict(append(signatureOf(xml)).replace(signatureOf(xml), ''))).toBe('trusted');
    });
  });
});
