import { describe, expect, test } from 'vitest';
import { useSigner } from '@/test/saml-idp';
import { peers } from '../../scripts/peers.js';
import { serviceAddresses } from './addresses';
import { makeKey } from './make-key';
import { readResponse } from './read-response';

const signer = useSigner();
const sp = serviceAddresses('https://fed.example.org');
const now = new Date();
const key = await makeKey(sp.entityID, { bits: 2048, days: 9 }, now);
const idp = { entityID: 'https://idp.example.ac.za/', certificates: [signer.certificate] };
const exchange = { id: '_request', sp, begunAt: now.toISOString(), idp };
const read = (options) => readResponse(signer.respond(exchange, options), exchange, [key.privateKey], now);
const layout = (wrap) => ({ keyInfo: wrap({ to: key.certificate }) });

const value = '\u0085a\u2028b\n\u0085]]\u2028\u2029c\u2028';
const separators = /[\u0085\u2028\u2029]/g;
const asSigned = /&#x(85|2028|2029);|[\u0085\u2028\u2029]/g;
const characterOf = (found, hex) => (hex ? String.fromCharCode(parseInt(hex, 16)) : found);
const literally = (xml) => xml.replace(asSigned, characterOf);

/** Spellings that have one canonical form, so the signature holds for each. */
const spellings = {
  literally,
  'as decimal references': (xml) => literally(xml).replace(separators, (one) => `&#${one.charCodeAt(0)};`),
  'as hex references': (xml) => literally(xml).replace(separators, (one) => `&#x${one.charCodeAt(0).toString(16)};`),
  'in CDATA': (xml) => literally(xml).replace(/(?<=<saml:AttributeValue>)[^<]*/, '<![CDATA[$&]]>'),
  'after a carriage return': (xml) => literally(xml).replaceAll('\n\u0085', '\r\u0085'),
  'after a comment that seems to begin CDATA': (xml) =>
    literally(xml).replace('<saml:Subject>', '<!-- <![CDATA[ \u2028 -->$&<![CDATA[]]>'),
};

describe.skipIf(!peers['verify-signature'].present())('a value with line separators', () => {
  describe.each([
    ['a signed assertion', { signs: ['Assertion'] }],
    ['a signed response', { signs: ['Response'] }],
    ['a response that is signed twice', { signs: ['Assertion', 'Response'] }],
    ['a signed and encrypted assertion', { signs: ['Assertion'], layout }],
    ['an encrypted assertion in a signed response', { signs: ['Response'], layout }],
  ])('in %s', (_, options) => {
    test.each(Object.entries(spellings))('arrives unchanged when it is written %s', (_, spell) => {
      const report = read({
        ...options,
        nameId: value,
        attributes: { 'a\u0085\u2028b': value },
        [options.layout ? 'plain' : 'after']: [/[^]+/, spell],
      });
      expect(report).toMatchObject({
        problems: [],
        assertion: { nameId: { value }, attributes: [{ name: 'a\u0085\u2028b', values: [value] }] },
      });
    });
  });

  test.each([
    ['a\nb', 'a\u2028b'],
    ['a\nb', 'a\u0085b'],
    ['a\u2028b', 'a\nb'],
  ])('that was signed as %j is refused as %j', (signed, sent) => {
    const report = read({ nameId: signed, after: [/[^]+/, (xml) => literally(xml).replace(signed, sent)] });
    expect(report).toMatchObject({ problems: [{ code: 'bad-signature' }], assertion: null });
  });

  test.each([
    ['a value', '<saml:AttributeValue>', (line) => line, [/was altered/]],
    ['a comment', '<saml:Subject>', (line) => `<!--${line}-->`, []],
    ['a processing instruction', '<saml:Subject>', (line) => `<?note ${line}?>`, [/was altered/]],
    ['SignedInfo', '<ds:SignedInfo>', (line) => line, [/SignedInfo .* must not hold/]],
  ])('is judged quickly at the end of a long line in %s', (_, place, wrap, messages) => {
    const encoded = signer.respond(exchange, { after: [place, place + wrap(`${'a'.repeat(100_000)}\u2029`)] });
    const start = performance.now();
    const { problems } = readResponse(encoded, exchange, [], now);
    expect(performance.now() - start).toBeLessThan(5000);
    expect(problems.map(({ message }) => message)).toEqual(messages.map((words) => expect.stringMatching(words)));
  });
});
