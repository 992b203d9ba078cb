import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js';

// A general ASN.1 library takes longer over an entity's certificates than all the rest of its check.

export interface Der {
  tag: number;
  /** With the tag and the length. */
  whole: Uint8Array;
  content: Uint8Array;
}

export const tags = { boolean: 1, integer: 2, bits: 3, octets: 4, null: 5, oid: 6, sequence: 0x30, set: 0x31 };

export function malformed(): never {
  throw new Error('This is not the DER that was expected.');
}

/** The value at the start of the bytes. Like all here, it throws where they are not as they should be. */
export function readDer(bytes: Uint8Array): Der {
  const [tag = malformed(), first = malformed()] = bytes;
  if ((tag & 0x1f) === 0x1f || first === 0x80) malformed();
  const start = first < 0x80 ? 2 : 2 + first - 0x80;
  const end = start + (first < 0x80 ? first : bytes.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0));
  if (end > bytes.length) malformed();
  return { tag, whole: bytes.subarray(0, end), content: bytes.subarray(start, end) };
}

export function contentOf(value: Der | undefined, tag: number): Uint8Array {
  return value?.tag === tag ? value.content : malformed();
}

export function partsOf(value: Der | undefined, tag = tags.sequence, most = Infinity): Der[] {
  const parts = [];
  for (let rest = contentOf(value, tag); rest.length > 0;) {
    const part = readDer(rest);
    parts.push(part);
    rest = rest.subarray(part.whole.length);
  }
  return parts.length > most ? malformed() : parts;
}

export function oidOf(value: Der | undefined): string {
  const content = contentOf(value, tags.oid);
  if ((content.at(-1) ?? 0x80) >= 0x80) malformed();
  const arcs = [];
  let arc = 0;
  for (const byte of content) {
    if (arc === 0 && byte === 0x80) malformed();
    arc = arc * 128 + (byte & 0x7f);
    if (byte >= 0x80) continue;
    arcs.push(arc);
    arc = 0;
  }
  const [both = 0, ...others] = arcs;
  const top = Math.min(2, Math.floor(both / 40));
  return [top, both - top * 40, ...others].join('.');
}

export function bitsOf(value: Der | undefined): Uint8Array {
  const content = contentOf(value, tags.bits);
  return (content[0] ?? 8) < 8 ? content.subarray(1) : malformed();
}

/** An AlgorithmIdentifier. */
export function algorithmOf(value: Der | undefined): { oid: string; parameters?: Der } {
  const [id, parameters] = partsOf(value, tags.sequence, 2);
  if (parameters?.tag === tags.oid) oidOf(parameters);
  else if (parameters && parameters.tag !== tags.sequence && contentOf(parameters, tags.null).length > 0) malformed();
  return { oid: oidOf(id), parameters };
}

export function toBigInt(bytes: Uint8Array): bigint {
  return BigInt(`0x0${bytesToHex(bytes)}`);
}

function toBytes(value: bigint | number): Uint8Array {
  const hex = value.toString(16);
  return hexToBytes(hex.length % 2 ? `0${hex}` : hex);
}

export function writeDer(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const digits = toBytes(length);
  return concatBytes(length < 0x80 ? Uint8Array.of(tag) : Uint8Array.of(tag, 0x80 + digits.length), digits, ...parts);
}

export function writeInteger(value: bigint): Uint8Array {
  const bytes = toBytes(value);
  return writeDer(tags.integer, new Uint8Array(Number((bytes[0] ?? 0) >= 0x80)), bytes);
}
