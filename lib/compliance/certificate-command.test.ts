import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { escapeAttribute } from '@/lib/metadata/xml/serialise';
import { sp } from '@/test/metadata/builders';
import { entityID as plain } from '@/test/metadata/certificates';
import { check } from '@/test/metadata/check';
import { certificate } from '@/test/metadata/keys';
import { certificateCommand, certificateRecipe } from './certificate-command';
import { builtInProfiles } from './profiles';
import { switchAai } from './profiles/switch';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'fedreg-certificate-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const contents = (name) => readFileSync(join(folder, name), 'utf8');
const run = (entityID, profile, names) =>
  spawnSync('sh', {
    cwd: folder,
    input: certificateCommand({ entityID, endpoints: [] }, certificateRecipe(profile), names),
  });

const odd = `${plain}/$(touch\${IFS}a);\`id\`,DNS:b#'"$ENV::HOME&[x]=%\\n\\`;
const two = ['signing', 'encryption'];

test.each([
  ...builtInProfiles.map((profile) => [profile.name, plain, ['saml'], profile]),
  ['switch', odd, two, switchAai],
])('under %s, what it makes for %s as %j gives no finding', async (_, entityID, names, profile) => {
  expect(run(entityID, profile, names).status).toBe(0);
  expect(readdirSync(folder)).toHaveLength(1 + 2 * names.length);
  const key = names.map((name) => certificate(contents(`${name}.crt`).replace(/-----.*/g, ''))).join('');
  const { entity, findings } = await check(sp({ entityID: escapeAttribute(entityID), key }), {
    profile,
    now: new Date(),
  });
  expect(new Set(entity.keys.map(({ keyFingerprint }) => keyFingerprint)).size).toBe(names.length);
  expect(findings.filter(({ rule }) => /^(key|certificate)\//.test(rule))).toEqual([]);
});

test('a key that is there stays, with its certificate', () => {
  for (const name of ['saml.key', 'saml.crt']) writeFileSync(join(folder, name), 'old');
  expect(run(plain, switchAai, ['saml']).status).not.toBe(0);
  expect([contents('saml.key'), contents('saml.crt')]).toEqual(['old', 'old']);
});

test.each([`${plain}\nEND\nid`, `${plain}/é`, 'urn:a'])('there is no command for %j', (entityID) => {
  expect(certificateCommand({ entityID, endpoints: [] }, certificateRecipe(switchAai), two)).toBeUndefined();
});
