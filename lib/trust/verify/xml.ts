import { type C14NOptions, ParseOption, XmlDocument, type XmlElement, XmlError, type XmlNode } from 'libxml2-wasm';
import { namespaces } from '@/lib/metadata/namespaces';
import { scanTags } from '@/lib/metadata/scan-tags';
import { exclusiveC14n } from './algorithms';
import { Distrust } from './distrust';

const prefixes = { ds: namespaces.ds, md: namespaces.md, xsi: namespaces.xsi, ec: exclusiveC14n };

export function parse(utf8: Uint8Array): XmlDocument {
  return XmlDocument.fromBuffer(utf8, { encoding: 'utf-8', option: ParseOption.XML_PARSE_NO_XXE });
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

export function canonicalise(node: XmlNode | XmlDocument, options: C14NOptions): Buffer {
  const chunks: Buffer[] = [];
  const write = (bytes: Uint8Array): number => {
    chunks.push(Buffer.from(bytes));
    return bytes.length;
  };
  try {
    node.canonicalize({ write, close: () => true }, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new Distrust('malformed', 'The XML has no canonical form: a namespace name must be an absolute URI.');
  }
  return escapeNamespaceNames(Buffer.concat(chunks));
}
