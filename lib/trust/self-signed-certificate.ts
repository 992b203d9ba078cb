import 'reflect-metadata';
import { type KeyObject, randomBytes, X509Certificate } from 'node:crypto';
import { AsnConvert } from '@peculiar/asn1-schema';
import * as asn1 from '@peculiar/asn1-x509';
import * as x509 from '@peculiar/x509';

const certificateYears = 20;

// The constant of this name in @peculiar/asn1-rsa 3.1 has the identifier of SHA-512/256.
const sha256WithRSAEncryption = new asn1.AlgorithmIdentifier({ algorithm: '1.2.840.113549.1.1.11', parameters: null });

const asArrayBuffer = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** The certificate names the aggregates that it signs (MGMT-10). It is built here, as Web Crypto cannot use an HSM. */
export async function selfSignedCertificate(
  key: { publicKey: KeyObject; sign(data: Uint8Array): Promise<Buffer> },
  commonName: string,
  aggregateNames: string[],
  now: Date,
): Promise<X509Certificate> {
  const name = AsnConvert.parse(new x509.Name([{ CN: [{ utf8String: commonName }] }]).toArrayBuffer(), asn1.Name);
  const notAfter = new Date(now);
  notAfter.setUTCFullYear(now.getUTCFullYear() + certificateYears);
  const extensions = [
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
    new x509.SubjectAlternativeNameExtension(aggregateNames.map((value) => ({ type: 'url' as const, value }))),
  ];
  const tbsCertificate = new asn1.TBSCertificate({
    version: asn1.Version.v3,
    // The first byte keeps the number positive, and its encoding minimal.
    serialNumber: asArrayBuffer(Buffer.concat([Buffer.of(1), randomBytes(15)])),
    signature: sha256WithRSAEncryption,
    issuer: name,
    subject: name,
    // A consumer whose clock is behind must not find the certificate too young.
    validity: new asn1.Validity({ notBefore: new Date(now.getTime() - 3_600_000), notAfter }),
    subjectPublicKeyInfo: AsnConvert.parse(
      key.publicKey.export({ type: 'spki', format: 'der' }),
      asn1.SubjectPublicKeyInfo,
    ),
    extensions: new asn1.Extensions(extensions.map(({ rawData }) => AsnConvert.parse(rawData, asn1.Extension))),
  });
  const signatureValue = asArrayBuffer(await key.sign(new Uint8Array(AsnConvert.serialize(tbsCertificate))));
  const signed = new asn1.Certificate({ tbsCertificate, signatureAlgorithm: sha256WithRSAEncryption, signatureValue });
  return new X509Certificate(Buffer.from(AsnConvert.serialize(signed)));
}
