import { pow } from '@noble/curves/abstract/modular.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { toBigInt } from './der';
import type { PublicKey } from './public-key';

/** By signature algorithm: the hash, and what stands before it in the signature (RFC 8017, 9.2). */
const rsaHashes: Record<string, [(bytes: Uint8Array) => Uint8Array, string]> = {
  '1.2.840.113549.1.1.4': [md5, '3020300c06082a864886f70d020505000410'],
  '1.2.840.113549.1.1.5': [sha1, '3021300906052b0e03021a05000414'],
  '1.2.840.113549.1.1.11': [sha256, '3031300d060960864801650304020105000420'],
  '1.2.840.113549.1.1.12': [sha384, '3041300d060960864801650304020205000430'],
  '1.2.840.113549.1.1.13': [sha512, '3051300d060960864801650304020305000440'],
  '1.2.840.113549.1.1.14': [sha224, '302d300d06096086480165030402040500041c'],
};

interface Signed {
  certificate: Uint8Array<ArrayBuffer>;
  body: Uint8Array;
  algorithm: string;
  signature: Uint8Array;
  /** Whether its issuer and its subject are the same. */
  isSelfIssued: boolean;
}

/** ECDSA with SHA-1 or SHA-2, RSA-PSS and Ed25519. */
const inWebCrypto = /^(1\.2\.840\.10045\.4\.(1|3\.[234])|1\.2\.840\.113549\.1\.1\.10|1\.3\.101\.112)$/;

/** Where Web Crypto lacks the algorithm or the curve, the names must do. */
async function byWebCrypto({ certificate, algorithm, isSelfIssued }: Signed): Promise<boolean> {
  if (!inWebCrypto.test(algorithm)) return isSelfIssued;
  await import('reflect-metadata');
  const { X509Certificate } = await import('@peculiar/x509');
  try {
    const parsed = new X509Certificate(certificate);
    await parsed.publicKey.export();
    return await parsed.verify({ signatureOnly: true });
  } catch {
    return isSelfIssued;
  }
}

/**
 * Whether a certificate's own key signed it. No trust hangs on this. Plain RSA is done here, since Web Crypto has no
 * MD5, which old certificates use, and takes longer to import a key than this takes to finish.
 */
export async function isSelfSigned(signed: Signed, { rsa, bits }: PublicKey): Promise<boolean> {
  const [hash, prefix] = rsaHashes[signed.algorithm] ?? [];
  if (!hash) return byWebCrypto(signed);
  if (!rsa || bits < 256 || bits > 16_384 || rsa.exponent > 2n ** 64n || signed.signature.length > 2048) return false;
  const padded = pow(toBigInt(signed.signature), rsa.exponent, rsa.modulus).toString(16);
  const tail = `00${prefix}${bytesToHex(hash(signed.body))}`;
  return padded === '1'.padEnd(Math.ceil(bits / 8) * 2 - 3 - tail.length, 'f') + tail;
}
