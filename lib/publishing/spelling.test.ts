import { beforeAll, describe, expect, test } from 'vitest';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import { feedProfile } from '@/lib/compliance/profiles';
import { normalFormOf } from '@/lib/metadata/forms/normal-form';
import { buildTree, parseXml } from '@/lib/metadata/read/parse';
import { canonicalForm } from '@/lib/metadata/forms/published-form';
import { contentModel, globalAttributes } from '@/lib/metadata/schema/model';
import { types } from '@/lib/metadata/schema/simple-types';
import { serialise } from '@/lib/metadata/xml/serialise';
import { omissions, respell, spellingRules } from '@/lib/metadata/forms/spelling/respell';
import { valueSpellings } from '@/lib/metadata/forms/spelling/values';
import { descendants } from '@/lib/metadata/xml/tree';
import { hasJudges, refusedAmong } from '@/test/judges';
import { modelEntities } from '@/test/metadata/model-entities';
import { seeded } from '@/test/metadata/mutations';

// As an upstream's entity is published, which keeps more than one of our own.
const normal = (text) => normalFormOf(buildTree(text), ['mdrpi:RegistrationInfo', 'mdrpi:PublicationPath']);
const publish = (text) => canonicalForm(buildTree(normal(text)));

/** A request is checked as it was uploaded, and in its normal form. */
async function findingsOf(text) {
  const options = { profile: feedProfile, now: new Date(), unnamed: true };
  const reports = [await checkMetadata(text, options), await checkMetadata(normal(text), options)];
  return reports.flatMap(({ findings }) => findings);
}

const accepted = [];
/** CORE-03 refuses these in a new request, and a stored or imported entity is published without the link. */
const isBadLink = ({ rule }) => rule === 'consumer/links';
const refused = [];

beforeAll(async () => {
  for (const entity of modelEntities(seeded(Number(process.env.FEDREG_SEED ?? 1)))) {
    const findings = await findingsOf(entity.spelled);
    if (findings.length > 0) refused.push({ ...entity, findings });
    if (findings.every(isBadLink)) accepted.push({ ...entity, published: publish(entity.spelled) });
  }
});

test('the accepted entities reach every element and attribute of the content model', () => {
  const reached = new Set(
    accepted
      .flatMap(({ spelled }) => descendants(parseXml(spelled)))
      .flatMap(({ name, attributes }) => [name, ...attributes.flatMap((one) => [one.name, `${name} ${one.name}`])]),
  );
  const all = Object.entries(contentModel).flatMap(([name, { attributes = {} }]) => [
    name,
    ...Object.keys(attributes).map((key) => `${name} ${key.replace('!', '')}`),
  ]);
  // No PDPDescriptor is accepted.
  const missed = [...all, ...globalAttributes.keys()].filter((one) => !reached.has(one));
  expect(missed).toEqual(all.filter((one) => one.startsWith('md:PDPDescriptor')));
});

test('an entity is never refused for its spelling, and what no consumer may get comes with a fix', async () => {
  for (const { plain, findings } of refused.filter((one) => !one.findings.every(isBadLink))) {
    expect(await findingsOf(plain), findings[0].message).not.toEqual([]);
  }
  const ofConsumers = refused.flatMap(({ findings }) => findings).filter(({ rule }) => rule.startsWith('consumer/'));
  expect(ofConsumers.length).toBeGreaterThan(50);
  expect(ofConsumers.filter(({ requirement, fix }) => requirement !== 'CORE-03' || !fix)).toEqual([]);
});

test('every spelling of an entity is published as the same bytes, without a carriage return', () => {
  for (const { plain, spelled, published } of accepted) {
    expect(published, spelled).toBe(publish(plain));
    expect(published).not.toMatch(/\r|&#xD;/);
  }
});

describe('two spellings of some entity differ without', () => {
  function respelled(text) {
    const root = buildTree(text);
    respell(root);
    return serialise(root);
  }
  // The rarest cases are made last.
  const differing = () => accepted.findLast(({ plain, spelled }) => respelled(spelled) !== respelled(plain));

  test('nothing but a missing rule', () => expect(differing()).toBeUndefined());

  test.each([spellingRules, omissions].flatMap((list) => list.map((rule) => [rule.name, list, rule])))(
    'the rule %s',
    (_, list, rule) => {
      const index = list.indexOf(rule);
      list.splice(index, 1);
      const found = differing();
      list.splice(index, 0, rule);
      expect(found).toBeDefined();
    },
  );

  test.each(Object.entries(types).filter(([, type]) => valueSpellings.has(type)))('the spelling of %s', (_, type) => {
    const spell = valueSpellings.get(type);
    valueSpellings.delete(type);
    const found = differing();
    valueSpellings.set(type, spell);
    expect(found).toBeDefined();
  });
});

test.skipIf(!hasJudges)('all five judges load a feed of every accepted entity', async () => {
  expect(await refusedAmong(accepted.map(({ published }) => published))).toEqual([]);
});
