import 'reflect-metadata';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { AsnConvert } from '@peculiar/asn1-schema';
import { Certificate } from '@peculiar/asn1-x509';
import { X509Certificate } from '@peculiar/x509';
import { type CertificateDetails, readDetails } from './certificate-details';
import { asOpenSsl, checkEncoding, withExactTimes } from './encoding';
import { type PublicKey, readPublicKey } from './public-key';
import { isSelfSigned } from './self-signed';

export interface CertificateSummary {
  /** SHA-256 of the DER in lower-case hex. */
  fingerprint: string;
  subject: string;
  issuer: string;
  serial: string;
  /** ISO 8601. */
  notBefore: string;
  notAfter: string;
  signatureAlgorithm: string;
  selfSigned: boolean;
}

export interface CertifiedKey extends PublicKey {
  certificate: CertificateSummary;
  /** Few profiles need them, so they are read on demand. */
  details: () => CertificateDetails;
}

/** Exposes the structure that the library has parsed, so that nothing parses it again. */
class ParsedCertificate extends X509Certificate {
  get structure(): Certificate {
    return this.asn;
  }
}

/** The library escapes a name as in RFC 4514, but leaves most control characters in. */
function printable(name: string): string {
  return name
    .replace(/\p{Cc}/gu, (control) => `\\${control.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`)
    .toWellFormed();
}

async function describe(x509: ParsedCertificate, der: Uint8Array): Promise<CertifiedKey> {
  const { tbsCertificate, signatureAlgorithm } = x509.structure;
  const key = readPublicKey(tbsCertificate.subjectPublicKeyInfo);
  let details: CertificateDetails | undefined;
  return {
    ...key,
    details: () => (details ??= readDetails(tbsCertificate)),
    certificate: {
      fingerprint: bytesToHex(sha256(der)),
      subject: printable(x509.subject),
      issuer: printable(x509.issuer),
      serial: x509.serialNumber,
      notBefore: x509.notBefore.toISOString(),
      notAfter: x509.notAfter.toISOString(),
      signatureAlgorithm: signatureAlgorithm.algorithm,
      selfSigned: await isSelfSigned(x509, x509.structure, key),
    },
  };
}

/** Throws unless the bytes are one certificate (RFC 5280, 4.1), with nothing after it. */
export async function readCertificate(der: Uint8Array<ArrayBuffer>): Promise<CertifiedKey> {
  checkEncoding(der, withExactTimes);
  return describe(new ParsedCertificate(der), der);
}

/**
 * Reads a certificate that `readCertificate` refuses but OpenSSL loads, such as one with bytes after it. Consumers use
 * its key, and a released entity may hold it, so the key must stay known: to the block list above all.
 */
export async function readRefusedCertificate(
  der: Uint8Array,
): Promise<{ key: CertifiedKey; hasTrailingBytes: boolean }> {
  const hasTrailingBytes = checkEncoding(der, asOpenSsl) < der.length;
  const structure = AsnConvert.parse(der, Certificate, { berOptions: { maxNodes: Infinity } });
  return { key: await describe(new ParsedCertificate(structure), der), hasTrailingBytes };
}
