import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { email, parseInput, prose, webUrl } from '.';

test.each(['https://example.org/%zz', 'https://example.org/a#b#c', 'https://example.org/[a]'])(
  '%s, which would make a feed invalid, is refused as an address',
  (url) => expect(() => parseInput(webUrl, url)).toThrow(/stray/),
);

test('an address may have escapes, and letters of any script', () => {
  expect(parseInput(webUrl, 'https://example.se/%20/praxis-å')).toBe('https://example.se/%20/praxis-å');
  expect(() => parseInput(webUrl, 'example')).toThrow(/starts with https/);
});

test('no text field takes a private key, and the refusal does not quote it', () => {
  const key = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
  expect(() => parseInput(prose('Say it.'), `Here it is:\n${key}`)).toThrow(/^This holds a private key.*the key\.$/);
});

test('an email address is not folded into that of someone else', () => {
  expect([email.safeParse('\u212Aarin@example.org').success, email.parse(' Karin@Example.org')]).toEqual([
    false,
    'karin@example.org',
  ]);
});
