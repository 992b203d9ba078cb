import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { AsnConvert } from '@peculiar/asn1-schema';
import {
  CertificatePolicies,
  id_ce_certificatePolicies,
  id_ce_subjectAltName,
  id_ce_subjectKeyIdentifier,
  SubjectAlternativeName,
  SubjectKeyIdentifier,
  type TBSCertificate,
} from '@peculiar/asn1-x509';

/** What only a policy on the make of certificates looks at. */
export interface CertificateDetails {
  /** `encoding` is the ASN.1 string type, such as `printableString`. */
  subject: { oid: string; value: string; encoding: string }[];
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

/** The one alternative of an ASN.1 CHOICE that is set. */
function chosen(choice: object): [string, unknown] {
  return Object.entries(choice).find(([, value]) => value !== undefined) ?? ['', ''];
}

export function readDetails(certificate: TBSCertificate): CertificateDetails {
  const { subject, serialNumber, subjectPublicKeyInfo, extensions = [] } = certificate;
  function extension<Value>(oid: string, type: new () => Value): Value | undefined {
    const found = extensions.find(({ extnID }) => extnID === oid);
    try {
      return found && AsnConvert.parse(found.extnValue, type);
    } catch {
      // One that does not decode says nothing, and so meets no requirement.
      return undefined;
    }
  }
  const identifier = extension(id_ce_subjectKeyIdentifier, SubjectKeyIdentifier);
  return {
    subject: Array.from(subject, (names) =>
      Array.from(names, ({ type, value }) => ({ oid: type, value: value.toString(), encoding: chosen(value)[0] })),
    ).flat(),
    serialOctets: serialNumber.byteLength,
    extensions: Array.from(extensions, ({ extnID }) => extnID),
    altNames: Array.from(extension(id_ce_subjectAltName, SubjectAlternativeName) ?? [], (name) => {
      const [type, value] = chosen(name);
      return { type, value: typeof value === 'string' ? value : '' };
    }),
    keyIdentifier: identifier ? bytesToHex(new Uint8Array(identifier.buffer)) : null,
    keyHash: bytesToHex(sha1(new Uint8Array(subjectPublicKeyInfo.subjectPublicKey))),
    policies: Array.from(
      extension(id_ce_certificatePolicies, CertificatePolicies) ?? [],
      ({ policyIdentifier }) => policyIdentifier,
    ),
  };
}
