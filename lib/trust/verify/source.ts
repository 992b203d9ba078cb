import { isUtf8 } from 'node:buffer';
import type { XmlDocument } from 'libxml2-wasm';
import { decodeMetadata, decodeText } from '@/lib/metadata/read/decode';
import { assertEntitySize } from '@/lib/metadata/read/entity-size';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { readProlog, scanTags } from '@/lib/metadata/xml/scan-tags';
import { notVerified, quote } from './error';
import { malformed, parse } from './xml';

export interface Source {
  utf8: Buffer;
  /** Up to the end of the root's start tag. */
  opening: Buffer;
  /** The root's end tag. Empty where the start tag closes itself. */
  closing: Buffer;
}

function asVerificationError<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof MetadataError)) throw error;
    throw notVerified(error.code === 'too-large' ? 'too-large' : 'malformed', error.message);
  }
}

function toUtf8(bytes: Buffer): Buffer {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']*)/.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
  if (/^utf-8$/i.test(declared) && !bytes.subarray(0, 2).includes(0) && isUtf8(bytes)) return bytes;
  return asVerificationError(() => Buffer.from(decodeText(bytes)));
}

/** Finds the root's start tag, so that a DOCTYPE is refused before any parser meets it. */
export function readSource(bytes: Uint8Array): Source {
  const utf8 = toUtf8(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  // Latin-1 keeps the offsets of bytes. The byte order mark becomes blanks.
  const head = utf8.toString('latin1', 0, limits.entityBytes).replace(/^\xef\xbb\xbf/, '   ');
  const { end } = readProlog(head);
  if (/^<(!doctype\s+)?html/i.test(head.slice(end)))
    throw notVerified('not-metadata', 'This is an HTML web page, perhaps a sign-in or error page, not SAML metadata.');
  if (head.startsWith('<!DOCTYPE', end))
    throw notVerified('doctype', 'The document has a DOCTYPE, which metadata must not have.');
  const [root] = scanTags(head);
  if (root?.start !== end || root.kind === 'end')
    throw notVerified('malformed', 'This is not XML: it does not start with an element.');
  if (!['EntityDescriptor', 'EntitiesDescriptor'].includes(root.localName))
    throw notVerified('not-metadata', `This is not SAML metadata: its root element is ${quote(root.name)}.`);
  if (root.localName === 'EntityDescriptor' && utf8.length > limits.entityBytes)
    asVerificationError(() => assertEntitySize(decodeMetadata(bytes), 0));
  const closing = Buffer.from(root.kind === 'empty' ? '' : `</${root.name}>`, 'latin1');
  return { utf8, opening: utf8.subarray(0, root.end), closing };
}

/** The root without its children. */
export function parseShell({ opening, closing }: Source): XmlDocument {
  try {
    return parse(Buffer.concat([opening, closing]));
  } catch (error) {
    throw malformed(error);
  }
}
