import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { certificateRecipe } from '@/lib/compliance/certificate-command';
import { checkMetadata } from '@/lib/compliance/check-metadata';
import { builtInProfiles } from '@/lib/compliance/profiles';
import { parseXml } from '@/lib/metadata/read/parse';
import { childrenAt, valueOf } from '@/lib/metadata/xml/tree';
import { makeKey } from '@/lib/saml/make-key';
import { peers } from '@/scripts/peers.js';
import { contactTypes, detailsInput } from './details';
import { writeMetadata } from './write-metadata';

const federation = { name: 'Test & Co', baseUrl: 'https://fed.example.org', translations: {} };
const now = new Date();
const keys = {};

async function metadata(profile, given) {
  const recipe = certificateRecipe(profile);
  const key = await (keys[JSON.stringify(recipe)] ??= makeKey(`${federation.baseUrl}/saml/metadata`, recipe, now));
  return writeMetadata(federation, profile, detailsInput.parse(given), [key.certificate]);
}

const details = ({ name }) => ({
  texts: { en: { privacyUrl: 'https://example.org/privacy' } },
  contacts: Object.fromEntries(contactTypes.map((type) => [type, `${type}@example.org`])),
  ...{ logoUrl: 'https://example.org/logo.png', logoWidth: 300, logoHeight: 300 },
  smallLogoUrl: name === 'saml2int' ? 'https://example.org/small.png' : '',
});

test.each(builtInProfiles)('with the details, the metadata passes $name', async (profile) => {
  const { findings } = await checkMetadata(await metadata(profile, details(profile)), { profile, now });
  expect(
    findings
      .filter(({ severity }) => severity !== 'notice')
      .map(({ requirement, message }) => `${requirement} ${message}`),
  ).toEqual([]);
});

test.each([
  ['any', ['mail']],
  ['subject-id', ['mail', 'subject-id']],
  ['pairwise-id', ['pairwise-id']],
])('it requires the identifier %s where the minimum is %j', async (value, minimum) => {
  const [profile] = builtInProfiles;
  const attributes = profile.attributes.map((one) => ({ ...one, minimum: minimum.includes(one.friendlyName) }));
  const root = parseXml(await metadata({ ...profile, attributes }, {}));
  const [attribute] = childrenAt(root, 'md:Extensions', 'mdattr:EntityAttributes', 'saml:Attribute');
  expect(valueOf(attribute, 'Name')).toBe('urn:oasis:names:tc:SAML:profiles:subject-id:req');
  expect(attribute.children.map(({ text }) => text)).toEqual([value]);
});

test.skipIf(!peers['xsd-check'].present())('it is valid against the schema, without details too', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-service-'));
  const files = [];
  for (const profile of builtInProfiles) {
    for (const given of [{}, details(profile)]) {
      files.push(join(folder, `${files.length}.xml`));
      writeFileSync(files.at(-1), await metadata(profile, given));
    }
  }
  const { status, stderr } = spawnSync('test/judges/xsd-check', files, { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  expect(status, stderr).toBe(0);
});
