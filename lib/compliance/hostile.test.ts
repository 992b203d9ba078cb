import { expect, test } from 'vitest';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp } from '@/test/metadata/builders';
import { makeCertificate } from '@/test/metadata/certificates';
import { check, now } from '@/test/metadata/check';
import { everyRule } from '@/test/metadata/every-rule';
import { certificate } from '@/test/metadata/keys';
import { findOnlyEntity } from '@/lib/metadata/read/read-metadata';
import { applySafeFixes } from './apply-fixes';

const fill = (unit, bytes = 1_000_000) => unit.repeat(bytes / unit.length);
const many = (make, bytes = 1_000_000) =>
  Array.from({ length: bytes / make(17_000).length }, (_, at) => make(at)).join('');
const before = (place, xml) => idp({ replace: [place, xml + place] });
const tag = (at) => String.fromCharCode(...[1, 26, 676].map((step) => 97 + (Math.floor(at / step) % 26)));
const algorithms = (xml) => idp({ entityExtensions: xml }).replace('entityID=', `xmlns="${namespaces.alg}" $&`);
const long = fill('a', 40_000);

const inputs = {
  'a scope that backtracks': () => idp({ scope: new RegExp(`^(a+)+(a|aa)*${'a'.repeat(99)}\\.example\\.org$`) }),
  'a scope of open classes': () => idp({ replace: ['"false">example.ac.za', `"true">[${fill('\\[a')}`] }),
  'a long algorithm': () => algorithms(`<DigestMethod Algorithm="${fill('a')}md5"/>`),
  'many weak algorithms': () => algorithms(fill('<DigestMethod Algorithm="a:sha1"/>')),
  'spaces in a certificate': () => idp({ key: certificate(`${fill(' ')}!`) }),
  'a long address': () => idp({ replace: ['mailto:', fill('a.')] }),
  'many empty fields': () => before('<md:EmailAddress>', fill('<md:Company/>')),
  'many roles': () =>
    before('<md:IDPSSODescriptor', fill('<md:IDPSSODescriptor/>', 500_000) + fill('<md:RoleDescriptor/>', 500_000)),
  'many elements out of order': () => before('</md:IDPSSO', fill('<md:NameIDFormat>a:b</md:NameIDFormat>')),
  'many repeated extensions': () => idp({ extensions: fill('<a/>', 500_000) + fill('<mdui:UIInfo/>', 500_000) }),
  'many languages': () =>
    idp({
      extensions: many((at) => `<mdui:UIInfo><mdui:Keywords xml:lang="${tag(at)}">a</mdui:Keywords></mdui:UIInfo>`),
    }),
  'a long name with many faults': () =>
    idp({ extensions: `<${long} xmlns="urn:a">${fill('<ds:a/>', 500_000)}</${long}>` }),
  'a long entityID and many certificates': () =>
    idp({ entityID: `https://${long.repeat(10)}.org/`, key: fill(certificate(makeCertificate()), 500_000) }),
};

test.each(Object.entries(inputs))('%s stalls no rule and no fix', async (_, make) => {
  const text = make();
  // Fixing starts with a run of every rule.
  expect(findOnlyEntity((await applySafeFixes(text, { profile: everyRule, now })).text).localName).toBe(
    'EntityDescriptor',
  );
});

test('a rule reports 500 problems, and then that there are more', async () => {
  const messages = async (count) =>
    (await check(algorithms('<DigestMethod Algorithm="a:sha1"/>'.repeat(count)))).findings
      .filter(({ requirement }) => requirement === 'SAFIRE-29')
      .map(({ message }) => message.includes('more than 500'));
  expect(await messages(500)).toEqual(Array(500).fill(false));
  expect(await messages(600)).toEqual([...Array(500).fill(false), true]);
});
