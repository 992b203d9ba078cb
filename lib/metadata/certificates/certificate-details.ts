import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { AsnConvert } from '@peculiar/asn1-schema';
import * as asn1 from '@peculiar/asn1-x509';

export interface NamePart {
  oid: string;
  value: string;
  /** The ASN.1 string type, such as `printableString`. */
  encoding: string;
}

/** What only a policy on how certificates are built looks at. */
export interface CertificateDetails {
  subject: NamePart[];
  /** As encoded, with the octet that keeps a serial positive. */
  serialOctets: number;
  extensions: string[];
  /** `type` is `dNSName`, `uniformResourceIdentifier` and so on. */
  altNames: { type: string; value: string }[];
  keyIdentifier: string | null;
  /** SHA-1 of the subjectPublicKey bits, in hex as `keyIdentifier` is. */
  keyHash: string;
  policies: string[];
}

export const oids = { commonName: '2.5.4.3', organisation: '2.5.4.10' };

/** The name and the value of the one alternative of an ASN.1 CHOICE that is set. */
function chosen(choice: object): [string, unknown] {
  return Object.entries(choice).find(([, value]) => value !== undefined) ?? ['', ''];
}

export function readDetails(certificate: asn1.TBSCertificate): CertificateDetails {
  const { subject, serialNumber, subjectPublicKeyInfo, extensions = [] } = certificate;
  function extension<Value>(oid: string, type: new () => Value): Value | undefined {
    const found = extensions.find(({ extnID }) => extnID === oid);
    try {
      return found && AsnConvert.parse(found.extnValue, type);
    } catch {
      // An extension that does not decode meets no requirement.
      return undefined;
    }
  }
  const identifier = extension(asn1.id_ce_subjectKeyIdentifier, asn1.SubjectKeyIdentifier);
  const altNames = [...(extension(asn1.id_ce_subjectAltName, asn1.SubjectAlternativeName) ?? [])];
  const policies = [...(extension(asn1.id_ce_certificatePolicies, asn1.CertificatePolicies) ?? [])];
  return {
    subject: [...subject]
      .flat()
      .map(({ type, value }) => ({ oid: type, value: value.toString(), encoding: chosen(value)[0] })),
    serialOctets: serialNumber.byteLength,
    extensions: Array.from(extensions, ({ extnID }) => extnID),
    altNames: altNames.map(chosen).map(([type, value]) => ({ type, value: typeof value === 'string' ? value : '' })),
    keyIdentifier: identifier ? bytesToHex(new Uint8Array(identifier.buffer)) : null,
    keyHash: bytesToHex(sha1(new Uint8Array(subjectPublicKeyInfo.subjectPublicKey))),
    policies: policies.map(({ policyIdentifier }) => policyIdentifier),
  };
}
