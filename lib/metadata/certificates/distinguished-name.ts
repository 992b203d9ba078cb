import { bytesToHex } from '@noble/hashes/utils.js';
import { type Der, malformed, oidOf, partsOf, tags } from './der';

export interface NamePart {
  oid: string;
  value: string;
  /** The ASN.1 string type, such as `printableString`. */
  encoding: string;
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** For a string type whose characters all take this many bytes. */
export function fixedWidthText(bytes: Uint8Array, width = 1): string {
  if (bytes.length % width) malformed();
  let [text, code] = ['', 0];
  for (const [index, byte] of bytes.entries()) {
    code = (index % width ? code * 256 : 0) + byte;
    if ((index + 1) % width === 0) text += String.fromCodePoint(code);
  }
  return text;
}

const stringTypes: Record<number, [encoding: string, read: (bytes: Uint8Array) => string]> = {
  0x0c: ['utf8String', (bytes) => utf8.decode(bytes)],
  0x12: ['numericString', fixedWidthText],
  0x13: ['printableString', fixedWidthText],
  0x14: ['teletexString', fixedWidthText],
  0x16: ['ia5String', fixedWidthText],
  0x1c: ['universalString', (bytes) => fixedWidthText(bytes, 4)],
  0x1e: ['bmpString', (bytes) => fixedWidthText(bytes, 2)],
  [tags.bits]: ['bitString', bytesToHex],
  [tags.sequence]: ['sequence', bytesToHex],
};

/** Each relative name, with its parts. */
export function readName(name: Der | undefined): NamePart[][] {
  return partsOf(name).map((relative) =>
    partsOf(relative, tags.set).map((part) => {
      const [type, value = malformed()] = partsOf(part, tags.sequence, 2);
      const [encoding, read] = stringTypes[value.tag] ?? malformed();
      return { oid: oidOf(type), value: read(value.content), encoding };
    }),
  );
}

const shortNames: Record<string, string> = {
  '2.5.4.3': 'CN',
  '2.5.4.4': 'SN',
  '2.5.4.6': 'C',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  '2.5.4.10': 'O',
  '2.5.4.11': 'OU',
  '2.5.4.12': 'T',
  '2.5.4.42': 'G',
  '2.5.4.43': 'I',
  '0.9.2342.19200300.100.1.25': 'DC',
  '1.2.840.113549.1.9.1': 'E',
};

/** Escaped as in RFC 4514, so that no value can pass for another part of the name. */
function escaped(value: string): string {
  return value
    .replace(/[,+"\\<>;]|^[ #]| $/g, '\\$&')
    .replace(/\p{Cc}/gu, (control) => `\\${control.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`)
    .toWellFormed();
}

export function nameText(name: NamePart[][]): string {
  return name
    .map((relative) => relative.map(({ oid, value }) => `${shortNames[oid] ?? oid}=${escaped(value)}`).join('+'))
    .join(', ');
}
