import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { expect, test } from 'vitest';
import { sharedKey } from '@/test/seed-data';
import { selfSign } from './signing-key';

test('OpenSSL finds the certificate signed by its own key with SHA-256, and made for signing these aggregates', async () => {
  const pem = await selfSign(await sharedKey(), 'Signer', ['https://example.org/all.xml'], new Date());
  const certificate = new X509Certificate(pem);
  expect(certificate.verify(certificate.publicKey)).toBe(true);
  expect(execFileSync('openssl', ['x509', '-text', '-noout'], { input: pem, encoding: 'utf8' })).toMatch(
    /Algorithm: sha256WithRSAEncryption.*Key Usage: critical\s+Digital Signature.*URI:https:\/\/example.org\/all.xml/s,
  );
});
