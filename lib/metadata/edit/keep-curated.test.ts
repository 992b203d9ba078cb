import fc from 'fast-check';
import { expect, test } from 'vitest';
import { goodIdp, goodSp } from '@/test/files';
import { hasJudges } from '@/test/judges';
import { goodCases, schemaObjections, withStrangers } from '@/test/metadata/editing';
import { variants } from '@/test/metadata/variants';
import { decodeMetadata } from '../read/decode';
import { readEntity } from '../entity/read-entity';
import { buildSummary } from '../entity/build-summary';
import { descendants } from '../xml/tree';
import { keepCuratedParts, lackingCuratedParts } from './keep-curated';
import { findOnlyEntity } from '../read/read-metadata';

const without = (text, names) => text.replace(new RegExp(`\\s*<(${names})\\b[^]*?</\\1>`, 'g'), '');
const labels = (published, fresh) => lackingCuratedParts(published, fresh).map(({ label }) => label);
const idsOf = (parts) => parts.map(({ id }) => id);
const keepAll = (published, fresh) => keepCuratedParts(published, fresh, idsOf(lackingCuratedParts(published, fresh)));
const summary = async (text) => buildSummary(await readEntity(text));

/** As software exports it: with nothing curated, and no namespace that it does not use. */
const exported = (text) =>
  without(text, 'md:Extensions|md:Organization|md:ContactPerson|md:AttributeConsumingService').replace(
    /\s+(errorURL|xmlns:(mdui|shibmd|remd|mdattr|saml))="[^"]*"/g,
    '',
  );

test('any choice of parts goes into any spelling validly, and only the others are still lacking', () => {
  const results = [];
  const spelling = fc.constantFrom(...variants);
  const property = fc.property(
    fc.constantFrom(...goodCases),
    spelling,
    spelling,
    fc.infiniteStream(fc.boolean()),
    (good, one, other, ticks) => {
      const published = decodeMetadata(one.save(withStrangers(good)));
      const fresh = decodeMetadata(other.save(exported(good)));
      const parts = lackingCuratedParts(published, fresh);
      const chosen = parts.filter(() => ticks.next().value);
      const kept = keepCuratedParts(published, fresh, idsOf(chosen));
      expect(parts.length).toBeGreaterThan(4);
      expect(lackingCuratedParts(published, kept)).toEqual(parts.filter((part) => !chosen.includes(part)));
      results.push(kept);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 50, endOnFailure: true });
  if (hasJudges) expect(schemaObjections(results)).toEqual([]);
}, 60_000);

test.each([goodIdp, goodSp])('keeping everything gives back what was published: %#', async (good) => {
  const [kept, published] = await Promise.all([keepAll(good, exported(good)), good].map(summary));
  expect({ ...kept, endpoints: [] }).toEqual({ ...published, endpoints: [] });
  expect(kept.endpoints).toEqual((await summary(exported(good))).endpoints);
});

test('what the fresh text has is not offered, even where it differs', () => {
  expect(labels(goodIdp, goodIdp.replaceAll('Example University', 'Another'))).toEqual([]);
  const fresh = goodIdp
    .replace(/<mdui:DisplayName xml:lang="en">.*/, '')
    .replace(/<md:ContactPerson contactType="support"[^]*?<\/md:ContactPerson>/, '');
  expect(labels(goodIdp, fresh)).toEqual(['DisplayName in English', 'Contact: support']);
});

test('keys, endpoints and another entity are never offered', () => {
  expect(labels(goodIdp, without(goodIdp, 'md:KeyDescriptor').replace(/<md:SingleSignOnService[^>]*>/g, ''))).toEqual(
    [],
  );
  expect(labels(goodIdp, exported(goodIdp).replace('entityID="', '$&x'))).toEqual([]);
});

test('single requested attributes, entity attribute values and discovery hints are kept', () => {
  const value = (text) => `<a:AttributeValue xsi:type="s:string">${text}</a:AttributeValue>`;
  const tagged = (values) =>
    goodSp.replace(
      /(<md:Extensions>(?:(?!<md:SPSSO)[^])*<\/md:Extensions>\s*)?<md:SPSSODescriptor/,
      `<md:Extensions xmlns:a="urn:oasis:names:tc:SAML:2.0:assertion" xmlns:s="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute"><a:Attribute Name="tag">${values.map(value).join('')}</a:Attribute></EntityAttributes></md:Extensions><md:SPSSODescriptor`,
    );
  const published = tagged(['one', 'two']).replace(
    '</mdui:UIInfo>',
    '$&<mdui:DiscoHints><mdui:DomainHint>example.org</mdui:DomainHint></mdui:DiscoHints>',
  );
  const fresh = tagged(['one']).replace(/<md:RequestedAttribute[^>]*>/, '');
  expect(labels(published, fresh)).toEqual([
    'Discovery hints',
    expect.stringMatching(/^Requested attribute /),
    'Entity attribute value two',
  ]);
  const kept = [fresh, exported(goodSp)].map((text) => keepAll(published, text));
  for (const text of kept) {
    expect(labels(published, text)).toEqual([]);
    expect(descendants(findOnlyEntity(text), 'saml:AttributeValue').map((one) => one.text)).toEqual(['one', 'two']);
  }
  if (hasJudges) expect(schemaObjections(kept)).toEqual([]);
});
