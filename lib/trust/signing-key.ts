import { createPrivateKey, createPublicKey, generateKeyPair, type KeyObject, sign, X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import { Refusal } from '@/lib/errors';
import { selfSignedCertificate } from './self-signed-certificate';

export const signingKeyBits = 4096;

export interface PrivateKey {
  publicKey: KeyObject;
  /** Where it is kept, in words for the operator. */
  place: string;
  /** With RSASSA-PKCS1-v1_5 and SHA-256. */
  sign(data: Uint8Array): Promise<Buffer>;
}

export interface SigningKey extends Pick<PrivateKey, 'sign'> {
  certificate: X509Certificate;
}

export function inMemory(key: KeyObject, place = 'memory'): PrivateKey {
  return { publicKey: createPublicKey(key), place, sign: (data) => promisify(sign)('sha256', data, key) };
}

/** PKCS #8, in PEM. */
export async function generatePrivateKey(passphrase?: string): Promise<string> {
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: signingKeyBits });
  const encryption = passphrase ? { cipher: 'aes-256-cbc', passphrase } : {};
  return privateKey.export({ type: 'pkcs8', format: 'pem', ...encryption }).toString();
}

/** As `selfSignedCertificate`, from PEM to PEM. */
export async function selfSign(pem: string, commonName: string, names: string[], now: Date): Promise<string> {
  return (await selfSignedCertificate(inMemory(createPrivateKey(pem)), commonName, names, now)).toString();
}

/** Refuses a certificate whose key may not sign (FEDVIS-42). */
export function assertMaySign({ publicKey, validTo }: X509Certificate, now: Date): void {
  const bits = publicKey.asymmetricKeyDetails?.modulusLength ?? 0;
  const isRsa = publicKey.asymmetricKeyType === 'rsa';
  if (!isRsa || bits < signingKeyBits) {
    const actual = isRsa ? `It has ${bits} bits.` : `Its type is ${publicKey.asymmetricKeyType}.`;
    throw new Refusal('unavailable', `The signing key is not an RSA key of at least ${signingKeyBits} bits. ${actual}`);
  }
  if (new Date(validTo) < now) throw new Refusal('unavailable', `The signing certificate expired on ${validTo}.`);
}

export function sameKey(a: KeyObject, b: KeyObject): boolean {
  // Comparing keys of two types leaves an error in OpenSSL, which the next operation would throw.
  return a.asymmetricKeyType === b.asymmetricKeyType && a.equals(b);
}
