import 'reflect-metadata';
import { pow } from '@noble/curves/abstract/modular.js';
import { md5 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { AsnConvert } from '@peculiar/asn1-schema';
import { Certificate } from '@peculiar/asn1-x509';
import { X509Certificate } from '@peculiar/x509';
import { type CertificateDetails, readDetails } from './certificate-details';
import type { EntityKey } from './entity';
import { type PublicKey, readPublicKey, toBigInt } from './public-key';

/** Web Crypto has no MD5, which old self-signed certificates use. */
function verifiesWithMd5(
  { tbsCertificate, tbsCertificateRaw, signatureValue }: Certificate,
  { rsa, bits }: PublicKey,
): boolean {
  if (!rsa || bits > 16_384 || rsa.exponent > 2n ** 64n) return false;
  const digest = bytesToHex(md5(new Uint8Array(tbsCertificateRaw ?? AsnConvert.serialize(tbsCertificate))));
  const padded = pow(toBigInt(signatureValue), rsa.exponent, rsa.modulus).toString(16);
  return new RegExp(`^1(ff)+003020300c06082a864886f70d020505000410${digest}$`).test(padded);
}

/** Throws where the bytes are no certificate. */
export async function readCertificate(
  der: Uint8Array<ArrayBuffer>,
): Promise<PublicKey & Pick<EntityKey, 'certificate' | 'details'>> {
  const parsed = AsnConvert.parse(der, Certificate);
  const key = readPublicKey(parsed.tbsCertificate.subjectPublicKeyInfo);
  const x509 = new X509Certificate(der);
  const signatureAlgorithm = parsed.signatureAlgorithm.algorithm;
  const selfSigned =
    signatureAlgorithm === '1.2.840.113549.1.1.4'
      ? verifiesWithMd5(parsed, key)
      : await x509.verify({ signatureOnly: true }).catch(() => false);
  let details: CertificateDetails | undefined;
  return {
    ...key,
    details: () => (details ??= readDetails(parsed.tbsCertificate)),
    certificate: {
      fingerprint: bytesToHex(sha256(der)),
      subject: x509.subject,
      issuer: x509.issuer,
      serial: x509.serialNumber,
      notBefore: x509.notBefore.toISOString(),
      notAfter: x509.notAfter.toISOString(),
      signatureAlgorithm,
      selfSigned,
    },
  };
}
