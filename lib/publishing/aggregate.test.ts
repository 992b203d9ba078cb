import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import { defaultProfile } from '@/lib/compliance/profiles';
import { decodeMetadata } from '@/lib/metadata/decode';
import { normalForm } from '@/lib/metadata/normal-form';
import { publishedForm } from '@/lib/metadata/published-form';
import { generatePrivateKey, openSigningKey, selfSign } from '@/lib/trust/signing-key';
import { casePath, cases, corpus, corpusFile, goodIdp, readTable } from '@/test/files';
import { hasJudges, objections } from '@/test/judges';
import { signAggregate } from './aggregate';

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
  return signAggregate(key, {
    name,
    publisher: name,
    createdAt: now,
    validUntil: new Date(now.getTime() + 86_400_000),
    entities,
  }).toString();
}
const judge = (feed) => objections(feed, key.certificate.toString(), 'urn:example:0');

describe.skipIf(!hasJudges)('xmllint, xmlsec1 and Shibboleth', () => {
  beforeAll(async () => {
    const pem = await generatePrivateKey();
    key = openSigningKey(pem, await selfSign(pem, 'Signer', [name], now), now);
  });

  test('accept a feed of every case without an error', () => {
    const feed = feedOf(
      cases
        .filter(({ expected }) => !expected.startsWith('error'))
        .map(({ file }) => decodeMetadata(readFileSync(casePath(file)))),
    );
    expect(judge(feed)).toEqual([]);
    expect(feed).toContain('&#xD;');
  });

  test('notice an altered feed', () => {
    expect(judge(feedOf([goodIdp]).replace('sso/post', 'sso/evil')).map((line) => line.split(':')[0])).toEqual([
      'verify-signature',
      'shibboleth-load',
    ]);
  });

  test.skipIf(!corpus)('accept a feed of every real entity that passes the rules without exception', async () => {
    const texts = [];
    for (const { path } of readTable(corpusFile('FACTS.tsv'))) {
      const text = decodeMetadata(corpusFile(path));
      const { findings } = await checkMetadata(text, { profile: defaultProfile, now });
      if (!findings.some(({ requirement }) => /^CORE-0[1-6]/.test(requirement))) texts.push(text);
    }
    expect(texts.length).toBeGreaterThan(700);
    expect(judge(feedOf(texts))).toEqual([]);
  });
});
