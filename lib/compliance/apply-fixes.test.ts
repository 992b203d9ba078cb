import { describe, expect, test } from 'vitest';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { claimedCategories } from '@/lib/metadata/entity/categories';
import { collapse } from '@/lib/metadata/xml/tree';
import { findOnlyEntity } from '@/lib/metadata/read/read-metadata';
import { corpus, corpusFile, corpusPaths, readCase } from '@/test/files';
import { fedvisSp, idp, sp } from '@/test/metadata/builders';
import { check, now } from '@/test/metadata/check';
import { everyRule } from '@/test/metadata/every-rule';
import { mutate, seeded } from '@/test/metadata/mutations';
import { builtInProfiles, defaultProfile } from './profiles';
import { applySafeFixes } from './apply-fixes';

const fixAll = async (text, profile = defaultProfile) => (await applySafeFixes(text, { profile, now })).text;
const working = (text, { entity }) => ({
  keys: entity.keys.map(({ keyFingerprint, uses }) => [keyFingerprint, uses].join()).sort(),
  endpoints: entity.endpoints.map(({ binding, location }) => [binding, location].map(collapse).join()).sort(),
  categories: claimedCategories(findOnlyEntity(text)),
});
const errors = ({ findings }) =>
  findings.filter(({ severity }) => severity === 'error').map(({ requirement }) => requirement);

async function expectHarmless(text, profile, name) {
  const fixed = await fixAll(text, profile);
  if (fixed === text) return false;
  const [before, after] = [await check(text, { profile }), await check(fixed, { profile })];
  expect(await fixAll(fixed, profile), name).toBe(fixed);
  expect(errors(before), name).toEqual(expect.arrayContaining(errors(after)));
  // The keys and endpoints of a WS-Federation role go with it. An aggregate has no one entity.
  if (before.entity && !text.includes('RoleDescriptor'))
    expect(working(fixed, after), name).toEqual(working(text, before));
  return true;
}

test('on seeded mutations, fixing twice equals fixing once, changes no key, endpoint or category, and adds no error', async () => {
  const random = seeded(7);
  const bases = [
    idp(),
    sp(),
    fedvisSp(),
    ...['has-registration-info.xml', 'xsi-type-prefix.xml', 'empty-attribute-value.xml'].map(readCase),
  ];
  let changed = 0;
  for (let round = 0; round < 150; round++) {
    const mutation = mutate(random.pick(bases), random);
    const text = mutation.text ?? mutation;
    if (!(await check(text)).entity) continue;
    changed += Number(await expectHarmless(text, random.pick(builtInProfiles), `round ${round}`));
  }
  expect(changed).toBeGreaterThan(15);
});

const faults = [
  (text) => text.replace('mailto:', ''),
  (text) => text.replace(/>(example\.ac\.za)</, '> $1\t<'),
  (text) => text.replace(/Location=(.)/, '$& '),
  (text) => text.replace(/(width=.)300/, '$1299'),
  (text) => text.replace(/(lang=.en)-ZA/, '$1_ZA'),
  (text) => text.replace(/(<\/[\w:]*GivenName>)(\s*)/, `$1$2<SurName xmlns="${namespaces.md}"/>$2`),
];
const layouts = [
  (text) => text.replaceAll('"', "'"),
  (text) => text.replace(/>\s+</g, '><'),
  (text) => text.replace(/(?=<[\w:]*ContactPerson)/g, '<!-- <a> & "b" -->'),
  (text) => text.replaceAll('  ', '\t').replace('Service Desk', '<![CDATA[Service]]>&#32;Desk'),
];

test('whatever the layout, fixing gives back the very text that the faults were put into', async () => {
  const { below, pick } = seeded(11);
  const bases = [idp(), readCase('odd-prefixes.xml'), readCase('default-namespace.xml')];
  for (let round = 0; round < 40; round++) {
    const some = (steps, text) => steps.filter(() => below(2)).reduce((made, step) => step(made), text);
    const clean = some(layouts, pick(bases).replace('"en"', '"en-ZA"'));
    expect(await fixAll(some(faults, clean))).toBe(clean);
  }
});

test('a blank contact goes, and was never counted as one', async () => {
  const text = idp({ replace: [/Identity Operations Team|mailto:idp-admin[^<]*/g, ''] });
  expect(await expectHarmless(text, defaultProfile)).toBe(true);
  expect(await fixAll(text)).not.toContain('"technical"');
});

test('Extensions whose content is in the wrong namespace are not taken for empty', async () => {
  const text = idp({ entityExtensions: '<md:Scope>example.org</md:Scope>' });
  expect(await fixAll(text)).toBe(text);
});

describe.skipIf(!corpus)('the corpus', { tags: 'slow' }, () => {
  const parts = ['vendors', 'ukf-testbed', 'federations/i', 'federations/swi', 'federations/(?!i|swi)'];

  test.each(parts)('in %s crashes no rule and no fix of any profile, and comes to no harm', async (part) => {
    let changed = 0;
    for (const [index, path] of corpusPaths(new RegExp(`^${part}.*\\.xml$`)).entries()) {
      const text = decodeMetadata(corpusFile(path));
      // Judging a result takes three more checks, so it is done for the vendors and a sample of the rest.
      const isJudged = path.startsWith('vendors') || index % 20 === 0;
      changed += Number(
        isJudged ? await expectHarmless(text, everyRule, path) : (await fixAll(text, everyRule)) !== text,
      );
    }
    expect(changed).toBeGreaterThan(0);
  });

  test('is fixed in an aggregate too', async () => {
    const fixed = await fixAll(decodeMetadata(corpusFile('aggregates/wayf.xml')));
    expect(await fixAll(fixed)).toBe(fixed);
  });
});
