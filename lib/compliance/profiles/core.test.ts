import { expect, test } from 'vitest';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { publishedForm } from '@/lib/metadata/forms/published-form';
import { hasJudges, refusedAmong } from '@/test/judges';
import { check } from '@/test/metadata/check';
import { hazards } from '@/test/metadata/hazards';
import { idp, sp } from '@/test/metadata/builders';
import { certificate, rsa } from '@/test/metadata/keys';
import { testProfile } from '@/test/metadata/test-profile';
import { core } from './core';
import { edugain } from './edugain';

testProfile(
  edugain,
  [
    ['CORE-01', 'error', '{}'],
    ['CORE-02', 'error', idp({ replace: ['"signing"', '"both"'] })],
    ['CORE-03', 'error', idp({ extensions: '<a xmlns="near"/>' })],
    ['CORE-04', 'error', idp({ replace: ['Service Desk', ''] })],
    ['CORE-05', 'error', idp({ entityID: 'urn:a b' })],
    ['CORE-06', 'error', idp({ key: certificate('AAAA') })],
    [
      'CORE-07',
      'error',
      idp({ replace: [/SAML:2.0:(?=protocol|bindings)/g, 'other:'] }).replaceAll(
        'urn:oasis:names:tc:other',
        'urn:other',
      ),
    ],
    ['CORE-08', 'error', idp({ replace: [/(?=<md:SingleLogout)/, '<md:KeyDescriptor/>'] })],
    ['CORE-08', 'warning', idp({ without: ['md:KeyDescriptor'] })],
    [
      'CORE-09',
      'error',
      sp({ replace: [/(?=<md:AssertionConsumerService)/, '<md:AssertionConsumerService index="0"/>'] }),
    ],
    ['CORE-10', 'error', idp({ entityID: 'example.org' })],
    ['CORE-11', 'warning', idp({ replace: ['mailto:', ''] })],
    ['CORE-12', 'error', idp({ extensions: '<mdui:UIInfo/>' })],
    ['CORE-13', 'error', idp({ key: rsa(2048, 1n) })],
    ['CORE-15', 'notice', idp({ replace: ['entityID=', 'ID="a" entityID='] })],
  ],
  core,
);

test.skipIf(!hasJudges)('nothing that passes CORE-01 to CORE-06 makes a judge drop the feed', async () => {
  const registration = { authority: 'https://federation.example.org/', instant: new Date(), policies: [], granted: [] };
  const entities = [];
  for (const hazard of hazards) {
    const { entity, findings } = await check(hazard.text);
    expect(entity, hazard.name).not.toBeNull();
    if (findings.some(({ requirement }) => /^CORE-0[1-6]/.test(requirement))) continue;
    const xml = normalForm(hazard.text).replace('/saml/metadata"', `/${entities.length}"`);
    entities.push(publishedForm(xml, registration));
  }
  expect(entities.length).toBeGreaterThan(25);
  expect(await refusedAmong(entities)).toEqual([]);
});
