import {
  type C14NOptions,
  ParseOption,
  XmlDocument,
  type XmlElement,
  XmlError,
  XmlParseError,
  type XmlNode,
} from 'libxml2-wasm';
import { exclusiveC14n } from '@/lib/metadata/algorithms';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { scanTags } from '@/lib/metadata/xml/scan-tags';
import { notVerified } from './error';

const prefixes = { ds: namespaces.ds, md: namespaces.md, xsi: namespaces.xsi, ec: exclusiveC14n };

export function parse(utf8: Uint8Array): XmlDocument {
  return XmlDocument.fromBuffer(utf8, { encoding: 'utf-8', option: ParseOption.XML_PARSE_NO_XXE });
}

/** What to throw for a failure of `parse`. `linesBefore` leads from the lines that were parsed to those of the file. */
export function malformed(error: unknown, linesBefore = 0): unknown {
  if (!(error instanceof XmlParseError)) return error;
  const detail = error.details.find(({ level }) => level > 1);
  const cause = (detail?.message ?? error.message).trim().split('\n', 1)[0]?.slice(0, 200) ?? '';
  const line = linesBefore + (detail?.line ?? 1);
  return notVerified('malformed', `The XML is not well-formed at line ${line}: ${cause.replace(/ line \d+/, '')}.`);
}

/** libxml2's memory is not collected, so each document is freed when its work ends. */
export function withDocument<Result>(document: XmlDocument, work: (document: XmlDocument) => Result): Result {
  try {
    return work(document);
  } finally {
    document.dispose();
  }
}

export function nodes(from: XmlNode | XmlDocument, path: string): XmlNode[] {
  return from.find(path, prefixes);
}

export function elements(from: XmlNode | XmlDocument, path: string): XmlElement[] {
  return nodes(from, path) as XmlElement[];
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  return nodes(element, `@${name}`)[0]?.content;
}

/** libxml2 writes namespace names as they are. It refuses those that are no URI, which leaves "&" to be escaped. */
function escapeNamespaceNames(canonical: Buffer): Buffer {
  const text = canonical.toString('latin1');
  if (!/ xmlns[^ ="]*="[^"&]*&/.test(text)) return canonical;
  let [escaped, from] = ['', 0];
  for (const { start, end } of scanTags(text)) {
    const tag = text
      .slice(start, end)
      .replace(/ [^ =]+="[^"]*"/g, (pair) => (/^ xmlns[:=]/.test(pair) ? pair.replaceAll('&', '&amp;') : pair));
    escaped += text.slice(from, start) + tag;
    from = end;
  }
  return Buffer.from(escaped + text.slice(from), 'latin1');
}

/** Exclusive canonicalisation repeats declarations, so a small hostile document could fill the memory. */
export function canonicalise(node: XmlNode | XmlDocument, options: C14NOptions, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  const write = (bytes: Uint8Array): number => {
    if ((size += bytes.length) > maxBytes) return -1;
    chunks.push(Buffer.from(bytes));
    return bytes.length;
  };
  try {
    node.canonicalize({ write, close: () => true }, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (size <= maxBytes)
      throw notVerified('malformed', 'The XML has no canonical form: a namespace name must be an absolute URI.');
  }
  if (size > maxBytes)
    throw notVerified('too-large', 'The canonical form of the XML is far larger than metadata needs.');
  return escapeNamespaceNames(Buffer.concat(chunks));
}
