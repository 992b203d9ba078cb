import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { holdsPrivateKey } from './private-key';

test.each([
  ['rsa', 'pkcs8', { modulusLength: 2048 }],
  ['rsa', 'pkcs1', { modulusLength: 2048 }],
  ['ec', 'pkcs8', { namedCurve: 'P-256' }],
  ['ec', 'sec1', { namedCurve: 'P-521' }],
  ['ed25519', 'pkcs8', {}],
])('a private %s key in %s is seen with or without armour, and never echoed', async (family, type, options) => {
  const { privateKey, publicKey } = generateKeyPairSync(family, options);
  const bare = privateKey.export({ type, format: 'der' }).toString('base64');
  expect(holdsPrivateKey(privateKey.export({ type, format: 'pem' }))).toBe(true);
  expect(holdsPrivateKey(publicKey.export({ type: 'spki', format: 'pem' }))).toBe(false);

  const report = await check(
    idp({ key: `<ds:X509Data><ds:X509Certificate>${bare}</ds:X509Certificate></ds:X509Data>` }),
  );
  expect(report.refusal).toBe('private-key');
  expect(JSON.stringify(report)).not.toContain(bare.slice(24, 48));
});
