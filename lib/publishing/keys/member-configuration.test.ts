import { expect, test } from 'vitest';
import { parseXml } from '@/lib/metadata/read/parse';
import { descendants, valueOf } from '@/lib/metadata/xml/tree';
import { pasted } from '@/test/members';
import { memberConfiguration } from './member-configuration';

const trust = { baseUrl: 'https://fed.example.org/a&b', fingerprints: ['AA:01', 'BB:02'] };

test('each snippet for a Shibboleth IdP trusts each certificate, and has the ids that its schema requires', () => {
  const { idpFeed, idpQuery } = memberConfiguration(trust);
  const texts = [pasted(idpFeed), pasted(idpQuery)];
  for (const text of texts) expect(text).toMatch(/fed-example-org-aa01\.crt[^]*fed-example-org-bb02\.crt/);
  const chain = parseXml(`<chain xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${texts.join('')}</chain>`);
  const named = descendants(chain).filter(({ localName }) => ['MetadataProvider', 'TrustEngine'].includes(localName));
  expect(named.map((element) => valueOf(element, 'id'))).toEqual(
    ['', '-trust', '-mdq', '-mdq-trust'].map((end) => `fed-example-org${end}`),
  );
});

test.each([
  ['spFeed', 'idps.xml'],
  ['idpFeed', 'sps.xml'],
  ['simpleSamlPhp', 'all.xml'],
])('%s loads %s, and combined.xml where there is an upstream feed', (name, own) => {
  expect(pasted(memberConfiguration(trust)[name])).toContain(`b/metadata/${own}`);
  const combined = memberConfiguration({ ...trust, combined: true })[name];
  expect(pasted(combined)).toContain('b/metadata/combined.xml');
  expect(combined.steps.at(-1).advice).toContain(own);
});
