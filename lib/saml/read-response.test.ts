import { X509Certificate } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { sha256 as digest } from '@/lib/digest';
import { cbc, ecdsa, eppn, gcm, sha1, useSigner } from '@/test/saml-idp';
import { peers } from '../../scripts/peers.js';
import { serviceAddresses } from './addresses';
import { makeKey } from './make-key';
import { readResponse } from './read-response';

const [signer, second] = [useSigner(), useSigner('ec -pkeyopt ec_paramgen_curve:P-384')];
const sp = serviceAddresses('https://fed.example.org');
const now = new Date();
const [old, ours] = await Promise.all([1, 2].map(() => makeKey(sp.entityID, { bits: 2048, days: 9 }, now)));
const exchange = {
  id: '_request',
  sp,
  begunAt: new Date(+now - 20 * 60_000).toISOString(),
  idp: { entityID: 'https://idp.example.ac.za/', certificates: [second.certificate, signer.certificate] },
};
const read = (options, by = signer, asked = {}) =>
  readResponse(
    by.respond(exchange, { at: +now, ...options }),
    { ...exchange, ...asked },
    [old.privateKey, ours.privateKey],
    now,
  );
const codes = async (...args) => (await read(...args)).problems.map(({ code }) => code);
const encryptTo = ours.certificate;
const assertion = /<saml:Assertion [^]*<\/saml:Assertion>/;
const forge = (xml) => xml.replace(/<ds:Signature[^]*<\/ds:Signature>/, '').replace('ann@', 'bob@');

describe.skipIf(!peers['verify-signature'].present())('a response', () => {
  test('is reported in full, with a second signing key and a second decryption key', async () => {
    expect(await read({ signs: ['Assertion', 'Response'], encryptTo, at: +now + 30_000 })).toMatchObject({
      problems: [],
      status: { signed: true },
      signatures: ['Response', 'Assertion'].map((covers) => ({
        covers,
        certificate: digest(new X509Certificate(signer.certificate).raw),
      })),
      encryption: { algorithms: [gcm, expect.stringContaining('oaep')] },
      clockOffsetSeconds: 30,
      assertion: {
        authnContext: expect.stringContaining('Password'),
        attributes: [{ name: eppn, values: ['ann@example.ac.za'] }],
      },
    });
  });

  test.each([
    ['signed only as a whole', { signs: ['Response'] }],
    ['in AES-GCM without a signature around it', { encryptTo }],
    ['in AES-CBC under a signature', { encryptTo, cipher: cbc, signs: ['Response'] }],
    ['3:59 early', { at: +now + 239_000 }],
    ['3:59 past its end', { at: +now - 539_000 }],
  ])('passes %s', async (_, options) => expect(await codes(options)).toEqual([]));

  test('passes with ECDSA', async () => expect(await codes({ algorithms: ecdsa }, second)).toEqual([]));

  test.each([
    ['4:01 early', 'time', { at: +now + 241_000 }],
    ['4:01 past its end', 'time', { at: +now - 541_000 }],
    ['without an end', 'time', { before: [/ NotOnOrAfter="[^"]*"/g, ''] }],
    ['without an audience', 'audience', { before: [/<saml:AudienceR.*Restriction>/, ''] }],
    ['for another recipient', 'destination', { before: ['Recipient="', '$&x'] }],
    ['for another destination', 'destination', { before: ['Destination="', '$&x'] }],
    ['with an unknown condition', 'conditions', { before: ['</saml:Conditions>', '<saml:Condition/>$&'] }],
    ['without a statement', 'authentication', { before: [/<saml:AuthnStatement.*/, ''] }],
  ])('has a problem %s', async (_, code, options) => expect(await codes(options)).toEqual([code]));

  test.each([
    ['from another issuer', 'issuer', { before: [/(ID="Assertion".*<saml:Issuer>)/, '$1x'] }],
    ['for another request, in a new envelope', 'other-request', { encryptTo, before: ['Data InResponseTo="', '$&x'] }],
    ['that nobody asked for', 'other-request', { before: [/ InResponseTo="\w*"/g, ''] }],
    ['encrypted but unsigned', 'unsigned', { encryptTo, signs: [] }],
    ['in AES-CBC without a signature around it', 'undecryptable', { encryptTo, cipher: cbc }],
    ['encrypted to another key', 'undecryptable', { encryptTo: signer.certificate }],
    ['with a DOCTYPE', 'unreadable', { after: ['<samlp:Response', '<!DOCTYPE a>$&'] }],
    ['cut short', 'unreadable', { after: ['</samlp:Response>', ''] }],
    ['with too much markup', 'unreadable', { after: ['<samlp:Status>', `${'<a/>'.repeat(10_000)}$&`] }],
    ['with a forgery beside the assertion', 'unreadable', { after: [assertion, (xml) => forge(xml) + xml] }],
    [
      'with a forgery around the assertion',
      'unsigned',
      { after: [assertion, (xml) => forge(xml).replace('<saml:Subject>', `<saml:Advice>${xml}</saml:Advice>$&`)] },
    ],
    ...['Assertion', 'Forged'].map((id) => [
      `whose signature moved to a forgery with the ID ${id}`,
      'bad-signature',
      {
        after: [
          assertion,
          (xml) =>
            `<samlp:Extensions>${xml.replace(/<ds:Signature[^]*<\/ds:Signature>/, '')}</samlp:Extensions>${xml.replace('ann@', 'bob@').replace('ID="Assertion"', `ID="${id}"`)}`,
        ],
      },
    ]),
  ])('gives no assertion %s', async (_, code, options) =>
    expect(await read(options)).toMatchObject({ problems: [{ code }], assertion: null }),
  );

  test('is not cut short by a comment in the NameID', async () => {
    const report = await read({ nameId: 'ann.other', after: ['ann.other', 'ann<!---->.other'] });
    expect(report).toMatchObject({ problems: [], assertion: { nameId: { value: 'ann.other' } } });
  });

  test('with SHA-1 is reported, with a problem', async () => {
    expect(await read({ algorithms: sha1 })).toMatchObject({
      problems: [{ code: 'weak-signature' }],
      signatures: [{ algorithm: sha1[0], digest: sha1[1] }],
      assertion: { attributes: [{ name: eppn }] },
    });
  });

  test('with a failure gives its codes', async () => {
    const before = ['Success"/>', 'Responder"><samlp:StatusCode Value="NoAuthnContext"/></samlp:StatusCode>'];
    expect(await read({ signs: ['Response'], before })).toMatchObject({
      status: { codes: [expect.stringMatching(/Responder$/), 'NoAuthnContext'], signed: true },
      assertion: null,
    });
  });

  test('must have the context and the fresh authentication that were asked for', async () => {
    expect(await codes({}, signer, { authnContext: 'urn:example:mfa' })).toEqual(['authentication']);
    expect(await codes({ before: [/AuthnInstant="\d+/, 'AuthnInstant="2001'] }, signer, { forceAuthn: true })).toEqual([
      'authentication',
    ]);
  });
});
