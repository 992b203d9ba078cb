import { assertAggregateIfLarge } from './entity-size';
import { MetadataError } from '../error';
import { convertLarge } from '../xml/large-text';
import { limits } from '../limits';
import { holdsPrivateKey, privateKeyError } from './private-key';
import { readProlog } from '../xml/scan-tags';
import { assertLooksLikeXml, notMetadata } from './recognise';
import { type Batch, isAggregate } from './split-aggregate';

/** Files that are chosen by mistake, by their first bytes in hex. */
const keyStores: [RegExp, string][] = [
  [/^30(80|82....)02010330/, 'This is a PKCS #12 file (.p12 or .pfx), which usually holds a private key.'],
  [/^(feedfeed|cececece)/, 'This is a Java key store, which usually holds a private key.'],
];
const otherFiles: [RegExp, string][] = [
  [/^3082....30(81..|82....)(a00302010.02|02(?!010030))/, 'This is a certificate alone (DER), not SAML metadata.'],
  [/^255044462d/, 'This is a PDF document, not SAML metadata.'],
  [/^504b0304/, 'This is a ZIP archive, or a Word or other office document, not SAML metadata.'],
  [/^d0cf11e0/, 'This is a Word or other office document, not SAML metadata.'],
  [/^1f8b08/, 'This is a gzip archive, not SAML metadata.'],
  [/^(89504e47|ffd8ff)/, 'This is an image, not SAML metadata.'],
];
const utf32 = /^(fffe0000|0000feff|(3c|0a|0d|20)000000..000000|000000(3c|0a|0d|20)000000)/;

function assertNoOtherFormat(bytes: Uint8Array): void {
  const head = bytes.subarray(0, 24);
  const hex = Array.from(head, (byte) => byte.toString(16).padStart(2, '0')).join('');
  const keyStore = keyStores.find(([start]) => start.test(hex));
  if (keyStore) throw privateKeyError(keyStore[1]);
  if (holdsPrivateKey(btoa(String.fromCharCode(...head)))) throw privateKeyError();
  const other = otherFiles.find(([start]) => start.test(hex));
  if (other) throw notMetadata(other[1]);
  if (utf32.test(hex))
    throw new MetadataError('encoding', 'This file is in UTF-32, which SAML software rarely reads. Save it as UTF-8.');
}

/** Without `stream`, Node 20 reads Windows-1252 as ISO-8859-1. With it, UTF-8 takes several times as long. */
function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  const large = convertLarge(bytes.length, (start, end) =>
    decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length }),
  );
  if (large !== undefined) return large;
  if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return decodeAs(encoding, bytes, true);
  } catch {
    return undefined;
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  // Nearly always the root element starts in the first bytes.
  const first = decodeAs('utf-8', bytes.subarray(0, 512));
  const reachesRoot = /^<[^!?]/.test(first.slice(readProlog(first).end));
  const head = reachesRoot ? first : decodeAs('utf-8', bytes.subarray(0, limits.entityBytes));
  const { declaration } = readProlog(head);
  return declaration && /encoding\s*=\s*["']([\w.:-]{1,40})/.exec(head.slice(declaration.start, declaration.end))?.[1];
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'UTF-16LE';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'UTF-16BE';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'UTF-8';
  const declared = declaredEncoding(bytes);
  // Bytes in which the declaration can be read as ASCII are not UTF-16 or UTF-32, whatever it says.
  if (!declared || /^(utf[-_]?(8|16|32)|(cs)?unicode|(iso-10646-)?ucs|(us-)?ascii)/i.test(declared)) return 'UTF-8';
  // Python and Java have spellings of their own.
  const label = declared.replace(/^latin[-_]1$/i, 'ISO-8859-1').replace(/^iso[-_]?8859_/i, 'ISO-8859-');
  if (decodeStrictly(label, new Uint8Array()) !== undefined) return label;
  throw new MetadataError(
    'encoding',
    `This file declares the encoding ${declared}, which is not known here. Save it as UTF-8, and declare that.`,
  );
}

/** The line, and the word around this place. The word is short, since it may be part of anything. */
function wordAt(text: string, index: number): { line: number; word: string } {
  const before = /[^\s<>"=]*$/.exec(text.slice(Math.max(0, index - 20), index))?.[0] ?? '';
  const after = /^[^ \t\n\r<>"=]*/.exec(text.slice(index, index + 20))?.[0] ?? '';
  return { line: text.slice(0, index).split(/\r\n?|\n/).length, word: before + after };
}

/** Where the first undecodable bytes are in the leniently decoded text. A U+FFFD of the file's own is passed over. */
function firstFault(encoding: string, bytes: Uint8Array, text: string): { index: number; byte?: number } {
  if (encoding !== 'UTF-8') return { index: Math.max(0, text.indexOf('\ufffd')) };
  const encoder = new TextEncoder();
  const isAt = (offset: number, ...expected: number[]): boolean => expected.every((b, i) => bytes[offset + i] === b);
  let [offset, from] = [isAt(0, 0xef, 0xbb, 0xbf) ? 3 : 0, 0];
  for (const { index } of text.matchAll(/\ufffd/g)) {
    offset += encoder.encode(text.slice(from, index)).length;
    if (!isAt(offset, 0xef, 0xbf, 0xbd)) return { index, byte: bytes[offset] };
    from = index;
  }
  return { index: 0 };
}

function undecodable(encoding: string, bytes: Uint8Array, text: string): MetadataError {
  const { index, byte } = firstFault(encoding, bytes, text);
  const { line, word } = wordAt(text, index);
  const what = byte === undefined ? 'a broken character' : `the byte 0x${byte.toString(16).toUpperCase()}`;
  return new MetadataError(
    'encoding',
    `This file cannot be read as ${encoding}: line ${line} has ${what} in "${word}". Save it as UTF-8, or name its true encoding, such as Windows-1252, in the XML declaration.`,
  );
}

function misdeclared(encoding: string, asUtf8: string): MetadataError {
  const { line, word } = wordAt(asUtf8, asUtf8.search(/[^\0-\x7f]/));
  return new MetadataError(
    'encoding',
    `This file declares ${encoding}, but its bytes look like UTF-8, so names could be garbled, such as "${word}" on line ${line}. If that is spelt right, declare UTF-8.`,
  );
}

/** This many bytes exceed the limit for an entity in any encoding, since a line end in UTF-16 takes four. */
export const startBytes = 4 * limits.entityBytes + 8;

/** Refuses a wrong or oversized file by its first `startBytes`, so that the rest need not be read. */
export function assertGoodStart(bytes: Uint8Array): void {
  assertNoOtherFormat(bytes);
  if (bytes.length < startBytes) return;
  const start = normaliseLineEnds(decodeAs(encodingOf(bytes), bytes.subarray(0, startBytes))).replace(/^\ufeff+/, '');
  // After blanks the root may still come.
  if (isAggregate(start) || !start.trim()) return;
  assertLooksLikeXml(start);
  assertAggregateIfLarge(start);
}

/** Decodes a file. A doubtful encoding is refused, because a guess could garble names. */
export function decodeText(bytes: Uint8Array): string {
  assertGoodStart(bytes);
  const encoding = encodingOf(bytes);
  const strict = decodeStrictly(encoding, bytes);
  const text = strict ?? decodeAs(encoding, bytes);
  const asUtf8 = !encoding.startsWith('UTF-') && /[^\0-\x7f]/.test(text) && decodeStrictly('utf-8', bytes);
  if (strict !== undefined && !asUtf8 && !text.includes('\0')) return text.replace(/^\ufeff+/, '');

  if (holdsPrivateKey(text)) throw privateKeyError();
  if (text.includes('\0')) throw notMetadata('This is a binary file, not XML.');
  throw asUtf8 ? misdeclared(encoding, asUtf8) : undecodable(encoding, bytes, text);
}

export function normaliseLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  const convert = (start: number, end: number): string =>
    text.slice(start + Number(start > 0 && text.startsWith('\r\n', start - 1)), end).replace(/\r\n?/g, '\n');
  return convertLarge(text.length, convert) ?? convert(0, text.length);
}

/** The text of a file as the parser needs it, with \n for each line end. */
export function decodeMetadata(bytes: Uint8Array): string {
  return normaliseLineEnds(decodeText(bytes));
}

/** The batch as a document, and where the stretch lies in it. */
export function decodeBatch({ opening, stretch, closing }: Batch): { text: string; start: number; end: number } {
  const text = decodeMetadata(Buffer.concat([opening, stretch, closing]));
  const start = decodeMetadata(opening).length;
  // Only the file's start says how the names in the end tags are encoded.
  const head = opening.length > 0 ? opening : stretch;
  const closingLength = decodeMetadata(Buffer.concat([head, closing])).length - decodeMetadata(head).length;
  return { text, start, end: text.length - closingLength };
}
