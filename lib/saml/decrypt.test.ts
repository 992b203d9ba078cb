import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { cbc, gcm, useSigner } from '@/test/saml-idp';
import { peers } from '../../scripts/peers.js';
import { serviceAddresses } from './addresses';
import { makeKey } from './make-key';
import { readResponse } from './read-response';

const { ds, xenc } = namespaces;
const [xenc11, more] = ['http://www.w3.org/2009/xmlenc11#', 'http://www.w3.org/2001/04/xmldsig-more#'];
const [oaep, mgf1p] = [`${xenc11}rsa-oaep`, `${xenc}rsa-oaep-mgf1p`];

const signer = useSigner();
const sp = serviceAddresses('https://fed.example.org');
const now = new Date();
const [old, current] = await Promise.all([1, 2].map(() => makeKey(sp.entityID, { bits: 2048, days: 9 }, now)));
const idp = { entityID: 'https://idp.example.ac.za/', certificates: [signer.certificate] };
const exchange = { id: '_request', sp, begunAt: now.toISOString(), idp };

const read = (layout, options = {}) =>
  readResponse(signer.respond(exchange, { layout, ...options }), exchange, [old.privateKey, current.privateKey], now);
const accepted = { problems: [], assertion: { attributes: [{ values: ['ann@example.ac.za'] }] } };
const refused = (words) => ({
  problems: [{ code: 'undecryptable', message: expect.stringContaining(words) }],
  assertion: null,
});

const ours = { to: current.certificate };
const theirs = { to: signer.certificate };
const pkcs1 = { method: `<EncryptionMethod Algorithm="${xenc}rsa-1_5"/>`, options: ['rsa_padding_mode:pkcs1'] };
const carried = { more: '<CarriedKeyName>session</CarriedKeyName>' };
const retrieval = (id) => `<RetrievalMethod Type="${xenc}EncryptedKey" URI="#${id}"/>`;
const inKeyInfo = (how) => (wrap) => ({ keyInfo: wrap({ ...ours, ...how }) });

function method(algorithm, { digest, mgf, label }) {
  const parts = [
    label && `<OAEPparams>${label.toString('base64')}</OAEPparams>`,
    digest && `<DigestMethod xmlns="${ds}" Algorithm="${digest}"/>`,
    mgf && `<MGF xmlns="${xenc11}" Algorithm="${xenc11}mgf1${mgf}"/>`,
  ];
  return `<EncryptionMethod Algorithm="${algorithm}">${parts.join('')}</EncryptionMethod>`;
}

describe.skipIf(!peers['verify-signature'].present())('an encrypted assertion', () => {
  describe.each([
    ['AES-GCM', {}],
    ['AES-CBC in a signed response', { cipher: cbc, signs: ['Response'] }],
  ])('in %s', (_, options) => {
    test.each([
      ['first of two in KeyInfo', (wrap) => ({ keyInfo: wrap(ours) + wrap(theirs) })],
      ['second of two in KeyInfo', (wrap) => ({ keyInfo: wrap(theirs) + wrap(ours) })],
      ['beside the data, and another in KeyInfo', (wrap) => ({ keyInfo: wrap(theirs), after: wrap(ours) })],
      ['before the data', (wrap) => ({ before: wrap(ours), after: wrap(theirs) })],
      [
        'named by CarriedKeyName',
        (wrap) => ({
          keyInfo: '<KeyName>session</KeyName>',
          after: wrap({ ...theirs, ...carried }) + wrap({ ...ours, ...carried }),
        }),
      ],
      [
        'named by the second RetrievalMethod',
        (wrap) => ({
          keyInfo: retrieval('a') + retrieval('b'),
          after: wrap({ ...theirs, attributes: 'Id="a"' }) + wrap({ ...ours, attributes: 'Id="b"' }),
        }),
      ],
      [
        'marked only by Recipient',
        (wrap) => ({
          after:
            wrap({ ...theirs, attributes: 'Recipient="urn:other"' }) +
            wrap({ ...ours, attributes: `Recipient="${sp.entityID}"` }),
        }),
      ],
      ["after another's in RSA 1.5", (wrap) => ({ keyInfo: wrap({ ...theirs, ...pkcs1 }) + wrap(ours) })],
      [
        'after one of ours for other data',
        (wrap) => ({ after: wrap({ ...ours, sessionKey: randomBytes(32) }) + wrap(ours) }),
      ],
      ['last of 16', (wrap) => ({ keyInfo: wrap(theirs).repeat(8), after: wrap(theirs).repeat(7) + wrap(ours) })],
    ])('opens with our key %s', (_, layout) => expect(read(layout, options)).toMatchObject(accepted));

    test.each([128, 192])('opens with a key of %i bits', (bits) => {
      const cipher = (options.cipher ?? gcm).replace('256', bits);
      expect(read(inKeyInfo(), { ...options, cipher })).toMatchObject({
        ...accepted,
        encryption: { algorithms: [cipher, mgf1p] },
      });
    });
  });

  test.each([
    ['sha1', undefined],
    ['sha1', `${ds}sha1`],
    ['sha224', `${more}sha224`],
    ['sha256', `${xenc}sha256`],
    ['sha384', `${xenc}sha384`],
    ['sha384', `${more}sha384`],
    ['sha512', `${xenc}sha512`],
    ['ripemd160', `${xenc}ripemd160`],
    ['sha3-256', 'http://www.w3.org/2007/05/xmldsig-more#sha3-256'],
  ])('opens with the OAEP digest %s as %s, with each MGF, with and without OAEPparams', (hash, digest) => {
    const masks = [undefined, 'sha1', 'sha224', 'sha256', 'sha384', 'sha512'].map((mgf) => [oaep, mgf]);
    for (const [algorithm, mgf] of [[mgf1p], ...masks]) {
      for (const label of [undefined, randomBytes(9)]) {
        const options = ['rsa_padding_mode:oaep', `rsa_oaep_md:${hash}`, `rsa_mgf1_md:${mgf ?? 'sha1'}`];
        if (label) options.push(`rsa_oaep_label:${label.toString('hex')}`);
        const report = read(inKeyInfo({ method: method(algorithm, { digest, mgf, label }), options }));
        expect(report, `${algorithm} ${options}`).toMatchObject(accepted);
      }
    }
  });

  test.each([
    ['17 keys', 'more than 16', (wrap) => ({ keyInfo: wrap(ours), after: wrap(theirs).repeat(16) })],
    ['no key', 'no EncryptedKey', () => ({ keyInfo: retrieval('missing') })],
    ["only others' keys", 'does not decrypt', (wrap) => ({ after: wrap(theirs).repeat(2) })],
    ['our key in RSA 1.5', 'not safe', inKeyInfo(pkcs1)],
    [
      "our key in RSA 1.5 beside another's in OAEP",
      'does not decrypt',
      (wrap) => ({ keyInfo: wrap(theirs) + wrap({ ...ours, ...pkcs1 }) }),
    ],
    ['MD5 in OAEP', 'md5" is not supported', inKeyInfo({ method: method(oaep, { digest: `${more}md5` }) })],
    ['an unknown MGF', 'mgf1md5" is not supported', inKeyInfo({ method: method(oaep, { mgf: 'md5' }) })],
    ['another MGF in rsa-oaep-mgf1p', 'only MGF1 with SHA-1', inKeyInfo({ method: method(mgf1p, { mgf: 'sha256' }) })],
    ['other OAEPparams', 'does not decrypt', inKeyInfo({ method: method(oaep, { label: Buffer.from('x') }) })],
    [
      'a second EncryptedData',
      'exactly one EncryptedData',
      (wrap) => ({ keyInfo: wrap(ours), after: `<EncryptedData xmlns="${xenc}"/>` }),
    ],
  ])('is refused with %s', (_, words, layout) => expect(read(layout)).toMatchObject(refused(words)));

  test('is refused where the ciphertext was altered or cut short', () => {
    const value = /(?<=<\/KeyInfo><CipherData><CipherValue>)[^<]*/;
    for (const change of [(text) => (text[0] === 'A' ? 'B' : 'A') + text.slice(1), (text) => text.slice(0, 20)])
      expect(read(inKeyInfo(), { after: [value, change] })).toMatchObject(refused('does not decrypt'));
  });

  test('in AES-CBC fails in the same words, whatever its plain text is', () => {
    const options = { cipher: cbc, signs: ['Response'] };
    const wrongKey = read(inKeyInfo({ sessionKey: randomBytes(32) }), options);
    expect(wrongKey).toMatchObject(refused('does not decrypt'));
    for (const plain of [
      ['<saml:Subject>', '<'],
      ['Data InResponseTo="', '$&x'],
    ])
      expect(read(inKeyInfo(), { ...options, plain })).toEqual({ ...wrongKey, clockOffsetSeconds: expect.any(Number) });
  });
});
