import type { XmlDocument } from 'libxml2-wasm';
import { limits } from '@/lib/metadata/limits';
import { type Batch, batchesOf } from '@/lib/metadata/read/split-aggregate';
import { tagsIn } from '@/lib/metadata/xml/scan-tags';
import { notVerified } from './error';
import type { Source } from './source';
import { malformed, parse } from './xml';

/** A stretch of the document, within the groups around it. It is freed when the next is asked for. */
export interface Piece {
  document: XmlDocument;
  /** How many of its first elements began in an earlier piece. */
  reopened: number;
  /** The length of the end tags that belong to a later piece. */
  closingLength: number;
}

const pieceBytes = 256 * 1024;

/** Far more than an entity within the limit can have, and about 200 MB as a tree. */
const mostNodes = limits.entityBytes;

/** Where each of the first `most` of this character is. */
function* placesOf(character: string, bytes: Uint8Array, most = Infinity): Generator<number, void> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const byte = character.charCodeAt(0);
  for (let [at, count] = [buffer.indexOf(byte), 0]; at !== -1 && count++ < most; at = buffer.indexOf(byte, at + 1))
    yield at;
}

function linesIn(bytes: Uint8Array): number {
  let count = 0;
  for (const places = placesOf('\n', bytes); !places.next().done;) count++;
  return count;
}

/** Each node starts with "<", and each attribute has a "=". */
function isTooDense(stretch: Uint8Array): boolean {
  return (
    stretch.length > mostNodes &&
    ['<', '='].some((mark) => [...placesOf(mark, stretch, mostNodes)].length === mostNodes)
  );
}

/** The start ends with a tag, so that cutting causes no other error than a premature end. */
function startOf(stretch: Uint8Array): Uint8Array {
  let end = 0;
  for (const tag of tagsIn(stretch.subarray(0, 2 * limits.entityBytes))) end = tag.end;
  return stretch.subarray(0, end);
}

function parseBatch({ opening, stretch, closing }: Batch, before: Uint8Array): XmlDocument {
  const dense = isTooDense(stretch);
  // The start of a dense batch shows whether a fault in the XML kept it from being cut.
  const parts = dense ? [startOf(stretch)] : [stretch, closing];
  try {
    const document = parse(Buffer.concat([opening, ...parts]));
    if (!dense) return document;
    document.dispose();
  } catch (error) {
    const fault = malformed(error, linesIn(before) - linesIn(opening));
    if (!dense || !String(fault).includes('Premature end')) throw fault;
  }
  throw notVerified(
    'too-large',
    `Soon after line ${linesIn(before) + 1} an end tag is missing, or an entity is far larger than the limit of 1 MB.`,
  );
}

/** The tree of a whole large aggregate would take gigabytes, which WebAssembly never gives back. */
export function* piecesOf({ utf8 }: Source): Generator<Piece, void> {
  let start = 0;
  for (const batch of batchesOf(utf8, pieceBytes)) {
    const document = parseBatch(batch, utf8.subarray(0, start));
    try {
      yield { document, reopened: [...tagsIn(batch.opening)].length, closingLength: batch.closing.length };
    } finally {
      document.dispose();
    }
    start += batch.stretch.length;
  }
}

/** What a piece adds to the canonical form of the whole, from its own canonical form. */
export function shareOf({ reopened, closingLength }: Omit<Piece, 'document'>, canonical: Buffer): Buffer {
  let [start, left] = [0, reopened];
  for (const { end } of tagsIn(canonical)) {
    if (left-- === 0) break;
    start = end;
  }
  return canonical.subarray(start, canonical.length - closingLength);
}
