import 'reflect-metadata';
import { createPrivateKey, createPublicKey, generateKeyPair, sign, X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import * as x509 from '@peculiar/x509';
import { Refusal } from '@/lib/errors';

const minimumBits = 4096;
const certificateYears = 20;

export interface SigningKey {
  certificate: X509Certificate;
  /** With RSASSA-PKCS1-v1_5 and SHA-256. */
  sign(data: Uint8Array): Promise<Buffer>;
}

/** PKCS #8, in PEM. */
export async function generatePrivateKey(): Promise<string> {
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: minimumBits });
  return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
}

/** A self-signed certificate in PEM, which names the aggregates that it signs (MGMT-10). */
export async function selfSign(
  privateKeyPem: string,
  commonName: string,
  aggregateNames: string[],
  now: Date,
): Promise<string> {
  const algorithm = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };
  const privateKey = createPrivateKey(privateKeyPem);
  const notAfter = new Date(now);
  notAfter.setUTCFullYear(now.getUTCFullYear() + certificateYears);
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    name: new x509.Name([{ CN: [{ utf8String: commonName }] }]),
    // A consumer whose clock is behind must not find the certificate too young.
    notBefore: new Date(now.getTime() - 3_600_000),
    notAfter,
    signingAlgorithm: algorithm,
    keys: {
      privateKey: await crypto.subtle.importKey('jwk', privateKey.export({ format: 'jwk' }), algorithm, false, [
        'sign',
      ]),
      publicKey: await crypto.subtle.importKey(
        'jwk',
        createPublicKey(privateKey).export({ format: 'jwk' }),
        algorithm,
        true,
        ['verify'],
      ),
    },
    extensions: [
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.SubjectAlternativeNameExtension(aggregateNames.map((value) => ({ type: 'url' as const, value }))),
    ],
  });
  return new X509Certificate(Buffer.from(certificate.rawData)).toString();
}

/** Refuses a key that may not sign (FEDVIS-42). */
export function openSigningKey(privateKeyPem: string, certificatePem: string, now: Date): SigningKey {
  const privateKey = createPrivateKey(privateKeyPem);
  const certificate = new X509Certificate(certificatePem);
  if (privateKey.asymmetricKeyType !== 'rsa' || (privateKey.asymmetricKeyDetails?.modulusLength ?? 0) < minimumBits) {
    throw new Refusal('unavailable', `The signing key is not an RSA key of at least ${minimumBits} bits.`);
  }
  if (!certificate.checkPrivateKey(privateKey))
    throw new Refusal('unavailable', 'The signing key does not match the signing certificate.');
  if (new Date(certificate.validTo) < now)
    throw new Refusal('unavailable', `The signing certificate expired on ${certificate.validTo}.`);
  return { certificate, sign: (data) => promisify(sign)('sha256', data, privateKey) };
}
