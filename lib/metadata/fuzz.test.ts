import { expect, test } from 'vitest';
import { goodIdp, goodSp } from '@/test/files';
import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { seeded } from '@/test/metadata/mutations';
import { variants } from '@/test/metadata/variants';
import { decodeMetadata } from './read/decode';
import { MetadataError } from './error';
import { normalForm } from './forms/normal-form';
import { schemaFaults } from './schema/validate';
import { findOnlyEntity } from './read/read-metadata';

/** The code of the refusal, or `read`. Any other error is thrown on. */
async function outcomeOf(read) {
  try {
    return (await read()) ?? 'read';
  } catch (error) {
    if (error instanceof MetadataError) return error.code;
    throw error;
  }
}

async function readWhole(bytes) {
  const text = decodeMetadata(bytes);
  const { refusal, findings } = await check(text);
  for (const { range } of findings) expect(range?.start ?? 0).toBeLessThanOrEqual(text.length);
  if (refusal) return refusal;
  const normal = normalForm(text);
  expect(await outcomeOf(() => normalForm(normal))).toBe(normal);
}

async function fuzz(runs, damaged) {
  const outcomes = new Set();
  for (let run = 0; run < runs; run++) outcomes.add(await outcomeOf(() => readWhole(damaged())));
  return [...outcomes];
}

test('damage to the bytes gives only findings or a refusal', async () => {
  const { below, pick } = seeded(1);
  const files = variants.flatMap(({ save }) => [save(goodIdp), save(goodSp)]);
  function damage(bytes) {
    const [at, from] = [below(pick([8, 60, bytes.length, bytes.length])), below(bytes.length)];
    const byte = Buffer.of(pick([below(256), below(128), 0]));
    const [inserted, removed] = pick([
      [byte, 1],
      [byte, 0],
      [Buffer.of(), 1 + below(40)],
      [Buffer.of(), bytes.length],
      [bytes.subarray(from, from + below(80)), 0],
    ]);
    return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
  }
  const outcomes = await fuzz(2000, () => (below(3) ? damage(pick(files)) : damage(damage(pick(files)))));
  expect(outcomes).toEqual(expect.arrayContaining(['read', 'encoding', 'malformed', 'not-metadata']));
});

const tokens = [
  ...'< > </ /> " \' = & : <!-- --> <? ?> <![CDATA[ ]]> <!----> <?a?> <?a"?> <![CDATA[]]> <?xml?>'.split(' '),
  ...'&#0; &#13; &#xD800; &#x110000; &#x0041; &a; &amp; \0 \r \ufeff \u0085 \u2028 \u00a0 \u1680 🎓'.split(' '),
  ...'<a/> <é/> <a:b/> <__proto__/> <constructor/> <toString/> <xml:a/> <md:Extensions/> <md:EntityDescriptor/>'.split(
    ' ',
  ),
  ...['xmlns=""', 'xmlns="a"', 'xmlns:md="a"', 'xmlns:a=""', '__proto__="a"', 'xml:id="1"'].map((one) => ` ${one} `),
  '<!DOCTYPE a>',
  '<?xml version="1.1"?>',
  '<a\u1680b c\u1680="1">d</a\u1680b>',
  '<a\ufeff>b</a\ufeff>',
  '<a xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="md:"/>',
  '<a>b<ds:Signature/>c<d/>e</a>',
];

test('damage to the tokens gives only findings or a refusal', async () => {
  const { below, pick } = seeded(2);
  const files = [goodIdp, goodSp].map((text) => text.split(/(?=[<"])|(?<=[>"])/));
  const outcomes = await fuzz(1500, () => {
    const parts = [...pick(files)];
    for (let left = 1 + below(2); left > 0; left--)
      parts.splice(below(parts.length + 1), below(2), pick([pick(tokens), pick(tokens), pick(parts), '']));
    return Buffer.from(parts.join(''));
  });
  expect(outcomes).toEqual(expect.arrayContaining(['read', 'malformed']));
});

const fill = (piece) => piece.repeat(1_000_000 / piece.length);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const inside = (xml) => idp({ entityExtensions: `<x:a xmlns:x="urn:x">${xml}</x:a>` });
const asUrl = (url) => idp({ replace: ['https://www.example.ac.za/en/about', url] });

// Work that grows with the square of a megabyte takes minutes, and so meets the timeout.
test.each([
  ...['<!--', '<?', '<?xml ', '<![CDATA[', ' ', '<', 'M', '%3C', '"kty""d" ', 'LS0tLS1CRUdJTi'].flatMap((piece) => [
    [`"${piece}" alone`, () => fill(piece), 'not-metadata'],
    [`"${piece}" in an unfinished entity`, () => `<EntityDescriptor>${fill(piece)}`, 'malformed'],
  ]),
  ['white space in the declaration', () => goodIdp.replace(' encoding', `${fill(' ')}encoding`), 'read'],
  ['comments before the declaration', () => fill('<!---->\n') + goodIdp, 'read'],
  ['white space in a start tag', () => inside(`<b${fill(' ')}/>`), 'read'],
  ['white space after an attribute', () => inside(`<b c="d"${fill(' ')}></b>`), 'read'],
  ['white space in an end tag', () => inside(`<b></b${fill(' ')}>`), 'read'],
  ['white space in a value', () => asUrl(`a${fill(' ')}b`), 'read'],
  ['colons in a URL', () => asUrl(`https://${fill('a:')}@[`), 'read'],
  ['a long language tag', () => idp({ replace: ['"af"', `"${fill('a-')}"`] }), 'read'],
  ['a long number', () => idp({ replace: ['"300"', `"${fill('0')}"`] }), 'read'],
  ['a long name', () => inside(`<${fill('b')}/>`), 'malformed'],
  ['openers in a comment', () => inside(`<!--${fill('<?<![CDATA[')}-->`), 'read'],
  ['openers in CDATA', () => inside(`<![CDATA[${fill('<!--<?')}]]>`), 'read'],
  ['short instructions', () => inside(fill('<?a?>')), 'read'],
  ['references', () => inside(fill('&#65;')), 'read'],
  ['text between many elements', () => inside(fill('some words<b/>')), 'read'],
  ['many attributes', () => inside(`<b${many(80_000, (n) => ` a${n}=""`)}/>`), 'read'],
  ['one attribute many times', () => inside(`<b${fill(' a=""')}/>`), 'malformed'],
  ['many namespaces', () => inside(`<b${many(30_000, (n) => ` xmlns:a${n}="u:${n}"`)}/>`), 'read'],
  ['many undeclared prefixes', () => inside(fill('<a:b/>')), 'malformed'],
  [
    'a long namespace in much use',
    () => inside(`<b xmlns="u:${'a'.repeat(500_000)}">${'<c/>'.repeat(100_000)}</b>`),
    'too-large',
  ],
  ['deep nesting', () => inside(fill('<b>')), 'too-deep'],
])('a megabyte of %s is dealt with', { timeout: 20_000 }, async (_, make, expected) => {
  const outcome = await outcomeOf(() => {
    const text = decodeMetadata(Buffer.from(make()));
    schemaFaults(findOnlyEntity(text));
    normalForm(text);
  });
  expect(outcome).toBe(expected);
});
