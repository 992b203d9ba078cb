import { expect, test } from 'vitest';
import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { after, declined, refused } from '@/test/metadata/login';
import { newCertificate, withCertificate } from '@/test/metadata/new-certificate';
import { safire } from '../profiles/safire';

async function row(text, context) {
  const { checklist } = await check(text, { profile: safire, context });
  const { status, evidence } = checklist.find(({ requirement }) => requirement === 'SAFIRE-34');
  return `${status}: ${evidence[0].words}`;
}

test('a result outlives changes that it did not test', async () => {
  expect(await row(idp({ scope: 'example.org', without: ['md:ContactPerson'] }), after())).toMatch(/^met/);
});

test.each([
  ['no test sign-in', idp(), {}],
  ['signing keys changed', withCertificate(idp(), newCertificate()), after()],
  [
    'sign-on endpoints changed',
    idp({ replace: [/(?<=SingleSignOnService[^>]*Location=")[^"]*/, 'https://example.org/'] }),
    after(),
  ],
  ['entityID changed', idp({ entityID: 'https://example.org/new' }), after()],
  ['no assertion', idp(), after({}, { ordinary: refused })],
  ['no assertion', idp(), after({}, { ordinary: declined('Responder') })],
])('a row is pending, and says "%s"', async (why, text, context) => {
  expect(await row(text, context)).toMatch(new RegExp(`^not-checked: .*${why}`));
});
