import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { corpus, corpusFile, goodIdp } from '@/test/files';
import { decodeMetadata } from './decode';
import { describeEntity } from '../entity/describe-entity';
import { entityDocument, ownText, parseEntity } from './unparsed-entity';
import { namespaces } from '../xml/namespaces';
import { parseXml } from './parse';
import { toEntity } from '../entity/read-entity';
import { serialise } from '../xml/serialise';
import { buildSummary } from '../entity/build-summary';
import { inEnglish } from '../entity/summary';
import { valueOf } from '../xml/tree';
import { findOnlyEntity, readMetadata } from './read-metadata';

const { md, mdui, xs, xsi } = namespaces;
const group = (content, attributes = '') =>
  `<md:EntitiesDescriptor xmlns:md="${md}"${attributes}>\n${content}\n</md:EntitiesDescriptor>`;
const entity = (id, content = '') => `<md:EntityDescriptor entityID="${id}">${content}</md:EntityDescriptor>`;
const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

const entitiesIn = (element) =>
  element.name === 'md:EntitiesDescriptor'
    ? element.children.flatMap(entitiesIn)
    : [element].filter(({ name }) => name === 'md:EntityDescriptor');
const ancestry = ({ parent }) => (parent ? [{ ...parent, parent: null, children: null }, ...ancestry(parent)] : []);
const flat = (element) =>
  JSON.stringify([element, ancestry(element)], (key, value) =>
    key === 'parent' ? undefined : value instanceof Map ? [...value] : value,
  );

function outcome(read) {
  try {
    return read();
  } catch ({ code, message, offset }) {
    expect(code, message).toBeDefined();
    return { code, message, offset };
  }
}
const whole = (text) => outcome(() => entitiesIn(parseXml(text)).map(flat));
const split = (text) => outcome(() => readMetadata(text).map(parseEntity).map(flat));

describe('agrees with the whole-document parser', () => {
  const prefix = fc.constantFrom('md:', 'md:', '', 'é:', 'other:');
  const attributes = fc
    .subarray([
      ' entityID="a>b"',
      ` Name='"/>'`,
      '\n validUntil = "2030-01-01T00:00:00Z"',
      ' xsi:type="xs:string"',
      ` xmlns:other="${md.replace(':', '&#58;')}"`,
      ' xmlns="urn:example:default"',
      ' ',
    ])
    .map((chosen) => chosen.join(''));
  const aside = fc.constantFrom(
    '\n',
    'ü > &amp; "',
    '<!-- <md:EntityDescriptor entityID="comment"> \' -->',
    '<!--></md:EntityDescriptor>-->',
    '<![CDATA[</md:EntityDescriptor><!-- ]]>',
    '<?pi </md:EntitiesDescriptor> " ?>',
  );
  const element = (names, child) =>
    fc
      .tuple(prefix, fc.constantFrom(...names), attributes, fc.array(child, { maxLength: 4 }), fc.boolean())
      .map(([p, name, rest, children, short]) =>
        short && children.length === 0
          ? `<${p}${name}${rest}/>`
          : `<${p}${name}${rest}>${children.join('')}</${p}${name} >`,
      );
  const names = ['EntityDescriptor', 'EntityDescriptor', 'EntitiesDescriptor', 'Extensions', 'Signature'];
  const content = [1, 2, 3].reduce((inner) => fc.oneof(aside, element(names, inner), element(names, inner)), aside);
  const declared = ` xmlns="${md}" xmlns:é="${md}" xmlns:other="urn:example:other" xmlns:xs="${xs}" xmlns:xsi="${xsi}"`;
  const aggregate = fc
    .tuple(fc.constantFrom('', '<?xml version="1.0"?>\n<!-- <a> -->'), fc.array(content, { maxLength: 4 }))
    .map(([prolog, parts]) => prolog + group(parts.join('') + entity('last'), declared));

  test('on trees, ancestors and offsets', () => {
    fc.assert(
      fc.property(aggregate, (text) => {
        expect(whole(text)).toBeInstanceOf(Array);
        expect(split(text)).toEqual(whole(text));
        for (const found of readMetadata(text))
          expect(serialise(parseXml(entityDocument(found)))).toBe(serialise(parseEntity(found)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('on whether a damaged text is well-formed', () => {
    const damage = fc.constantFrom('', '<', '>', '"', '&', '</a>', '<a>', '<!--', ']]>', '<u:a/>', '\x01');
    fc.assert(
      fc.property(aggregate, fc.noBias(fc.nat()), fc.nat(3), damage, (good, place, length, inserted) => {
        const at = place % good.length;
        const text = good.slice(0, at) + inserted + good.slice(at + length);
        const expected = whole(text);
        if (expected.length > 0) expect(split(text)).toEqual(expected);
        else expect(split(text).code).toBe(expected.code ?? 'not-metadata');
      }),
      { seed: 2, numRuns: 600 },
    );
  });

  test.each([
    ['an unclosed element', '<a>\n'],
    ['a bare ampersand', '\na & b'],
    ['an unknown prefix', '<u:a/>'],
    ['a missing quote', '<a b="c/>'],
  ])('on the place and the words for %s', (_, fault) => {
    const text = group([entity('a', '\n\n<a/>'), entity('b', fault), entity('c', '\n')].join('\n'));
    expect(split(text)).toEqual({ ...whole(text), code: 'malformed' });
  });

  test.skipIf(!corpus).each([
    ['swamid.xml', 122],
    ['wayf.xml', 46],
  ])('on %s', async (name, count) => {
    const text = decodeMetadata(corpusFile(`aggregates/${name}`));
    const entities = readMetadata(text);
    expect(entities).toHaveLength(count);
    expect(split(text)).toEqual(whole(text));
    for (const found of entities) {
      const root = parseEntity(found);
      expect(serialise(findOnlyEntity(entityDocument(found)))).toBe(serialise(root));
      const { entityID, roles, displayNames, organisation } = buildSummary(await toEntity(root, text));
      const displayName = inEnglish(displayNames) || inEnglish(organisation?.displayNames ?? []) || null;
      expect(describeEntity(found)).toEqual({ entityID, roles, displayName });
    }
  });
});

test('an entity inside Extensions does not count', () => {
  const text = group(`<md:Extensions>${entity('hidden')}</md:Extensions>${group(entity('a', entity('inner')))}`);
  expect(readMetadata(text).map(({ shell }) => valueOf(shell, 'entityID'))).toEqual(['a']);
});

test('the limits are for each entity', () => {
  const contents = [nested(39), nested(40), nested(500), 'x'.repeat(1_000_000), 'é'.repeat(600_000)];
  const entities = readMetadata(group(group(contents.map((one, index) => entity(index, one)).join(''))));
  expect(entities.map((found) => outcome(() => parseEntity(found)).code)).toEqual([
    undefined,
    'too-deep',
    'too-deep',
    undefined,
    'too-large',
  ]);
  expect(entities.map((found) => describeEntity(found).entityID)).toEqual(['0', '1', '2', '3', '4']);
});

test('what lies outside the entities is limited, and what lies within one is not counted', () => {
  const refusal = (text) => outcome(() => readMetadata(text)).message;
  const elements = (count) => '<a/>'.repeat(count);
  const tag = `<a ${Array.from({ length: 100 }, (_, index) => `a${index}=""`).join(' ')}/>`;
  expect(readMetadata(group(elements(149_998) + entity('a', elements(200_000))))).toHaveLength(1);
  expect(refusal(group(elements(149_999) + entity('a')))).toContain('more than 150,000 elements');
  expect(refusal(group(tag.repeat(10_000) + entity('a')))).toContain('more than 1,000,000 attributes');
  expect(refusal(`<a>${elements(300_000)}</a>`)).toContain('its root is a');
});

test('a fault early in a long aggregate is explained as in a short one', () => {
  const rest = (count) => entity('b', 'x'.repeat(100_000)).repeat(count);
  for (const fault of ['<a>', '</a>', 'a < b'])
    expect(split(group(entity('a', fault) + rest(30)))).toEqual(split(group(entity('a', fault) + rest(1))));
});

test('an entity without its end tag is named, and does not take in the rest of a long aggregate', () => {
  const text = group(`${entity('a')}<md:EntityDescriptor entityID="b">${entity('c', 'x'.repeat(100_000)).repeat(30)}`);
  expect(split(text)).toMatchObject({ code: 'malformed', offset: text.indexOf('<md:EntityDescriptor entityID="b"') });
});

test('a private key refuses the file, even after another fault', () => {
  expect(split(group(entity('a', '&') + entity('b', '-----BEGIN PRIVATE KEY-----'))).code).toBe('private-key');
});

test('a standalone entity gains only the declarations that it needs', () => {
  const own = `<md:EntityDescriptor xmlns:xsi="${xsi}"><!-- kept --><md:a xsi:type='x&#115;:string'/></md:EntityDescriptor>`;
  const [found] = readMetadata(group(own, ` xmlns="urn:a" xmlns:mdui="${mdui}" xmlns:xs="${xs}" xmlns:xsi="urn:b"`));
  expect(ownText(found)).toBe(own);
  expect(entityDocument(found)).toBe(own.replace(' ', ` xmlns:md="${md}" xmlns:xs="${xs}" `));
});

test('a file with one entity gives that entity', () => {
  expect(readMetadata(goodIdp).map(describeEntity)).toEqual([
    { entityID: 'https://idp.example.ac.za/saml/metadata', displayName: expect.any(String), roles: ['idp'] },
  ]);
});
