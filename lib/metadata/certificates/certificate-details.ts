import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { contentOf, type Der, malformed, oidOf, partsOf, readDer, tags } from './der';
import { fixedWidthText, type NamePart } from './distinguished-name';

/** What only a policy on the make of certificates looks at. */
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

/** By their tag numbers (RFC 5280, 4.2.1.6). */
const nameTypes = [
  'otherName',
  'rfc822Name',
  'dNSName',
  'x400Address',
  'directoryName',
  'ediPartyName',
  'uniformResourceIdentifier',
  'iPAddress',
  'registeredID',
];

function altName({ tag, content }: Der): CertificateDetails['altNames'][number] {
  const type = nameTypes[tag & 0x1f] ?? malformed();
  if (type === 'iPAddress')
    return { type, value: content.length === 4 ? content.join('.') : bytesToHex(content).replace(/.{4}(?=.)/g, '$&:') };
  return { type, value: [0x81, 0x82, 0x86].includes(tag) ? fixedWidthText(content) : '' };
}

export function readDetails(
  subject: NamePart[],
  serial: Uint8Array,
  key: Uint8Array,
  extensions: [oid: string, value: Uint8Array][],
): CertificateDetails {
  function extension<Value>(oid: string, read: (value: Der) => Value): Value | undefined {
    const [, value] = extensions.find(([id]) => id === oid) ?? [];
    try {
      return value && read(readDer(value));
    } catch {
      // One that does not decode says nothing, and so meets no requirement.
      return undefined;
    }
  }
  return {
    subject,
    serialOctets: serial.length,
    extensions: extensions.map(([oid]) => oid),
    altNames: extension('2.5.29.17', (names) => partsOf(names).map(altName)) ?? [],
    keyIdentifier: extension('2.5.29.14', (value) => bytesToHex(contentOf(value, tags.octets))) ?? null,
    keyHash: bytesToHex(sha1(key)),
    policies: extension('2.5.29.32', (list) => partsOf(list).map((policy) => oidOf(partsOf(policy)[0]))) ?? [],
  };
}
