import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import { defaultProfile } from '@/lib/compliance/profiles';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { publishedForm } from '@/lib/metadata/forms/published-form';
import { parseXml } from '@/lib/metadata/read/parse';
import { serialise } from '@/lib/metadata/xml/serialise';
import { descendants } from '@/lib/metadata/xml/tree';
import { selfSign } from '@/lib/trust/signing-key';
import { casePath, cases, corpus, corpusFile, goodIdp, goodSp, readTable } from '@/test/files';
import { aggregateOf, hasJudges, objections } from '@/test/judges';
import { sharedKey } from '@/test/seed-data';
import { openSigningKey } from '@/test/signing-key';

const now = new Date();
const name = 'https://federation.example.org/metadata/all.xml?a=1&b="2"';
let key;

function feedOf(texts) {
  const registration = {
    authority: name,
    instant: now,
    policies: [{ lang: 'en', url: 'https://example.org/?a&b' }],
    granted: [{ attribute: 'http://macedir.org/entity-category', uri: 'urn:example:a' }],
  };
  const entities = texts.map((text, index) =>
    publishedForm(normalForm(text).replace(/entityID="[^"]*"/, `entityID="urn:example:${index}"`), registration),
  );
  return aggregateOf(key, name, entities);
}
const judge = (feed) => objections(feed, key.certificate.toString(), 'urn:example:0');

async function passesFeedRules(text) {
  const { findings } = await checkMetadata(text, { profile: defaultProfile, now });
  return !findings.some(({ requirement }) => /^CORE-0[1-6]/.test(requirement));
}

describe.skipIf(!hasJudges)('the five judges', () => {
  beforeAll(async () => {
    const pem = await sharedKey();
    key = openSigningKey(pem, await selfSign(pem, 'Signer', [name], now));
  });

  test('accept a feed of every case without an error', async () => {
    const feed = await feedOf(
      cases
        .filter(({ expected }) => !expected.startsWith('error'))
        .map(({ file }) => decodeMetadata(readFileSync(casePath(file)))),
    );
    expect(judge(feed)).toEqual([]);
    expect(feed).not.toContain('&#xD;');
  });

  test('accept a feed of every seeded mutation that passes CORE-01 to CORE-06', { tags: 'slow' }, async () => {
    const extras =
      '<mdui:DiscoHints><mdui:IPHint>192.0.2.0/24</mdui:IPHint></mdui:DiscoHints><x xmlns="urn:x"><y/></x>';
    const hints =
      '<ds:KeyName>a</ds:KeyName><ds:X509Data><ds:X509SubjectName>CN=a</ds:X509SubjectName><ds:X509SKI>AAAA</ds:X509SKI></ds:X509Data>';
    const bases = [
      goodIdp.replace('<mdui:UIInfo>', `${extras}$&`).replace('<ds:X509Data>', `${hints}$&`),
      goodSp,
      readFileSync(casePath('xsi-type-prefix.xml'), 'utf8'),
    ];
    const values = [
      '',
      ' ',
      '0',
      '-1',
      '70000',
      ' true ',
      'a b',
      '%zz',
      ':',
      'http://a:/',
      'http://[x]/',
      'é',
      '#a#b',
      'mailto:',
      'a:#b',
    ];
    const texts = [];
    for (const [base, kind, first, second, value] of fc.sample(
      fc.tuple(fc.constantFrom(...bases), fc.nat(5), fc.nat(), fc.nat(), fc.constantFrom(...values)),
      { seed: 1, numRuns: 1200 },
    )) {
      const root = parseXml(base);
      const elements = descendants(root).slice(1);
      const [element, other] = [first, second].map((index) => elements[index % elements.length]);
      const siblings = element.parent.children;
      const attribute = second % (element.attributes.length || 1);
      [
        () => siblings.splice(siblings.indexOf(element), 1),
        () => siblings.splice(siblings.indexOf(element), 0, element),
        () => descendants(element).includes(other) || other.children.unshift(element),
        () => element.attributes.splice(attribute, 1),
        () => Object.assign(element.attributes[attribute] ?? {}, { value }),
        () => (element.text = value),
      ][kind]();
      const text = serialise(root);
      if (await passesFeedRules(text)) texts.push(text);
    }
    expect(texts.length).toBeGreaterThan(250);
    expect(texts.length).toBeLessThan(950);
    expect(judge(await feedOf(texts))).toEqual([]);
  });

  test('accept a feed whose entity leaves attributes to their defaults', async () => {
    const authority = `<md:Extensions><shibmd:KeyAuthority>${/<ds:KeyInfo>[^]*<\/ds:KeyInfo>/.exec(goodIdp)[0]}</shibmd:KeyAuthority></md:Extensions>`;
    expect(
      judge(await feedOf([goodIdp.replace(' regexp="false"', '').replace('<md:IDPSSO', `${authority}$&`)])),
    ).toEqual([]);
  });

  test('notice an altered feed', async () => {
    expect(judge((await feedOf([goodIdp])).replace('sso/post', 'sso/evil')).map((line) => line.split(':')[0])).toEqual([
      'verify-signature',
      'shibboleth-load',
      'simplesamlphp-parse',
    ]);
  });

  test.skipIf(!corpus)(
    'accept a feed of every real entity that passes CORE-01 to CORE-06',
    { tags: 'slow' },
    async () => {
      const texts = [];
      for (const { path } of readTable(corpusFile('FACTS.tsv'))) {
        const text = decodeMetadata(corpusFile(path));
        if (await passesFeedRules(text)) texts.push(text);
      }
      expect(texts.length).toBeGreaterThan(700);
      expect(judge(await feedOf(texts))).toEqual([]);
    },
  );
});
