import { isUtf8 } from 'node:buffer';
import { type XmlDocument, XmlParseError } from 'libxml2-wasm';
import { decodeText } from '@/lib/metadata/decode';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { scanTags } from '@/lib/metadata/scan-tags';
import { readProlog } from '@/lib/metadata/well-formed';
import { Distrust, quote } from './distrust';
import { parse } from './xml';

export interface Source {
  utf8: Buffer;
  /** Up to the end of the root's start tag. */
  opening: Buffer;
  /** The root's end tag. Empty where the start tag closes itself. */
  closing: Buffer;
}

/** The root with a run of its children. It is freed when the next is asked for. */
export interface Piece {
  document: XmlDocument;
  last: boolean;
}

const pieceBytes = 256 * 1024;
const entityEnd = 'EntityDescriptor>';

function toUtf8(bytes: Buffer): Buffer {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']*)/.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
  if (/^utf-8$/i.test(declared) && !bytes.subarray(0, 2).includes(0) && isUtf8(bytes)) return bytes;
  try {
    return Buffer.from(decodeText(bytes));
  } catch (error) {
    throw error instanceof MetadataError ? new Distrust('malformed', error.message) : error;
  }
}

/** Finds the root's start tag, so that a DOCTYPE is refused before any parser meets it. */
export function readSource(bytes: Uint8Array): Source {
  const utf8 = toUtf8(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  // Latin-1 keeps the offsets of bytes. The byte order mark becomes blanks.
  const head = utf8.toString('latin1', 0, limits.entityBytes).replace(/^\xef\xbb\xbf/, '   ');
  const { end } = readProlog(head);
  if (/^<(!doctype\s+)?html/i.test(head.slice(end)))
    throw new Distrust('not-metadata', 'This is an HTML web page, perhaps a sign-in or error page, not SAML metadata.');
  if (head.startsWith('<!DOCTYPE', end))
    throw new Distrust('doctype', 'The document has a DOCTYPE, which metadata must not have.');
  const [root] = scanTags(head);
  if (root?.start !== end || root.kind === 'end')
    throw new Distrust('malformed', 'This is not XML: it does not start with an element.');
  if (!['EntityDescriptor', 'EntitiesDescriptor'].includes(root.localName))
    throw new Distrust('not-metadata', `This is not SAML metadata: its root element is ${quote(root.name)}.`);
  const closing = Buffer.from(root.kind === 'empty' ? '' : `</${root.name}>`, 'latin1');
  return { utf8, opening: utf8.subarray(0, root.end), closing };
}

/** `skipped` is what lies between the opening and the bytes that were parsed. */
function malformed(error: unknown, skipped: Buffer): unknown {
  if (!(error instanceof XmlParseError)) return error;
  const detail = error.details.find(({ level }) => level > 1);
  const cause = (detail?.message ?? error.message).trim().split('\n', 1)[0]?.slice(0, 200) ?? '';
  let line = detail?.line ?? 1;
  for (let at = skipped.indexOf(10); at !== -1; at = skipped.indexOf(10, at + 1)) line++;
  return new Distrust('malformed', `The XML is not well-formed at line ${line}: ${cause.replace(/ line \d+/, '')}.`);
}

/** The root without its children. */
export function parseShell({ opening, closing }: Source): XmlDocument {
  try {
    return parse(Buffer.concat([opening, closing]));
  } catch (error) {
    throw malformed(error, Buffer.alloc(0));
  }
}

/**
 * A cut is a guess that the parser confirms: the root's end tag fits only directly between two of its children. After a
 * few wrong guesses, as in nested aggregates, the rest is one piece.
 */
function parseFrom({ utf8, opening, closing }: Source, start: number): { document: XmlDocument; end: number } {
  for (const size of [1, 2, 3, 5, 8, 13]) {
    const found = utf8.indexOf(entityEnd, start + size * pieceBytes);
    if (found === -1) break;
    const end = found + entityEnd.length;
    try {
      return { document: parse(Buffer.concat([opening, utf8.subarray(start, end), closing])), end };
    } catch (error) {
      if (!(error instanceof XmlParseError)) throw error;
    }
  }
  try {
    return { document: parse(Buffer.concat([opening, utf8.subarray(start)])), end: Infinity };
  } catch (error) {
    throw malformed(error, utf8.subarray(opening.length, start));
  }
}

/** The tree of a whole large aggregate would take gigabytes, which WebAssembly never gives back. */
export function* piecesOf(source: Source): Generator<Piece, void> {
  for (let start = source.opening.length; start !== Infinity;) {
    const { document, end } = parseFrom(source, start);
    try {
      yield { document, last: end === Infinity };
    } finally {
      document.dispose();
    }
    start = end;
  }
}
