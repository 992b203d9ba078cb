import { pow } from '@noble/curves/abstract/modular.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Certificate } from '@peculiar/asn1-x509';
import type { X509Certificate } from '@peculiar/x509';
import { type PublicKey, toBigInt } from './public-key';

/** By signature algorithm: the hash, and what stands before it in the signature (RFC 8017, 9.2). */
const rsaHashes: Record<string, [(bytes: Uint8Array) => Uint8Array, string]> = {
  '1.2.840.113549.1.1.4': [md5, '3020300c06082a864886f70d020505000410'],
  '1.2.840.113549.1.1.5': [sha1, '3021300906052b0e03021a05000414'],
  '1.2.840.113549.1.1.11': [sha256, '3031300d060960864801650304020105000420'],
  '1.2.840.113549.1.1.12': [sha384, '3041300d060960864801650304020205000430'],
  '1.2.840.113549.1.1.13': [sha512, '3051300d060960864801650304020305000440'],
  '1.2.840.113549.1.1.14': [sha224, '302d300d06096086480165030402040500041c'],
};

/** ECDSA with SHA-1 or SHA-2, RSA-PSS and Ed25519. */
const inWebCrypto = /^(1\.2\.840\.10045\.4\.(1|3\.[234])|1\.2\.840\.113549\.1\.1\.10|1\.3\.101\.112)$/;

/** Where Web Crypto lacks the algorithm or the curve, equal names count as self-signed. */
async function byWebCrypto(x509: X509Certificate, algorithm: string): Promise<boolean> {
  const isSelfIssued = x509.subject === x509.issuer;
  if (!inWebCrypto.test(algorithm)) return isSelfIssued;
  try {
    await x509.publicKey.export();
    return await x509.verify({ signatureOnly: true });
  } catch {
    return isSelfIssued;
  }
}

/**
 * Whether a certificate's own key signed it. No trust depends on this. Plain RSA is checked here, because Web Crypto
 * has no MD5, which old certificates use, and takes longer to import a key than this takes to finish.
 */
export async function isSelfSigned(
  x509: X509Certificate,
  { signatureAlgorithm: { algorithm }, signatureValue, tbsCertificateRaw = new ArrayBuffer(0) }: Certificate,
  { rsa, bits }: PublicKey,
): Promise<boolean> {
  const [hash, prefix] = rsaHashes[algorithm] ?? [];
  if (!hash) return byWebCrypto(x509, algorithm);
  if (!rsa || bits < 256 || bits > 16_384 || rsa.exponent > 2n ** 64n || signatureValue.byteLength > 2048) return false;
  const padded = pow(toBigInt(signatureValue), rsa.exponent, rsa.modulus).toString(16);
  const tail = `00${prefix}${bytesToHex(hash(new Uint8Array(tbsCertificateRaw)))}`;
  return padded === '1'.padEnd(Math.ceil(bits / 8) * 2 - 3 - tail.length, 'f') + tail;
}
