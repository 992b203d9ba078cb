import { expect, test } from 'vitest';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';

const errorKeys = async (text) =>
  (await check(text)).findings.filter(({ severity }) => severity === 'error').map(({ key }) => key);

test('like faults in different places have different keys, and the normal form keeps them', async () => {
  const text = idp({
    extensions: '<a xmlns="relative"/>',
    replace: [/<md:GivenName>[^<]*/g, '<md:GivenName>'],
  }).replace(/Location="https[^"]*sso[^"]*"/g, 'Location="http://idp.example.ac.za/sso"');
  const keys = await errorKeys(text);
  expect(new Set(keys).size).toBe(6);
  expect(await errorKeys(normalForm(text))).toEqual(keys);
});
