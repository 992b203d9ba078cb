import { expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { parseXml } from '@/lib/metadata/read/parse';
import { publishedForm } from '@/lib/metadata/forms/published-form';
import { schemaFaults } from '@/lib/metadata/schema/validate';
import { goodIdp, goodSp } from '@/test/files';
import { categoryAttribute, claim } from '@/test/metadata/builders';
import { checkMetadata } from '../check-metadata';
import { defaultProfile } from '.';

const bare = [categoryAttribute('urn:a'), claim('urn:a')];
const wrappers = ['ds:X509Data', 'ds:KeyValue', 'ds:KeyInfo', 'md:Extensions', 'mdui:UIInfo'];
const pieces = [...bare, ...wrappers.flatMap((name) => bare.map((one) => `<${name}>${one}</${name}>`))];

test('wherever a refused claim stands in an acceptable entity, the published form is valid', async () => {
  const profile = { ...defaultProfile, requirements: defaultProfile.requirements.filter((one) => one.noException) };
  const registration = { authority: 'urn:us', instant: new Date(), policies: [], granted: [] };
  let accepted = 0;
  for (const text of [goodIdp, goodSp])
    for (const { index } of text.matchAll(/(?<=>\s*)<\//g))
      for (const piece of pieces) {
        const xml = normalForm(text.slice(0, index) + piece + text.slice(index));
        const { findings } = await checkMetadata(xml, { profile, now: new Date(), unnamed: true });
        if (findings.some(({ severity }) => severity === 'error')) continue;
        accepted++;
        const published = `<md:EntitiesDescriptor xmlns:md="${namespaces.md}">${publishedForm(xml, registration)}</md:EntitiesDescriptor>`;
        expect(
          schemaFaults(parseXml(published).children[0]).map(({ code }) => code),
          xml,
        ).toEqual([]);
      }
  expect(accepted).toBeGreaterThan(10);
});
