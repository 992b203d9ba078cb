import { XmlDocument, XmlParseError } from 'libxml2-wasm';
import { MetadataError } from '../error';
import { limits } from '../limits';
import { holdsPrivateKey, privateKeyError } from './private-key';
import type { Range } from '../xml/tree';

/** What is pasted by mistake, by how it starts after any prolog. The first that matches counts. */
const lookalikes: [RegExp, string][] = [
  [
    /^<(!doctype\s+html|([\w.-]+:)?html|head|body)[\s>]/i,
    'This is an HTML web page, perhaps a sign-in or error page, not SAML metadata.',
  ],
  [/^<([\w.-]+:)?(Logout|Artifact)?Response\s[^>]*:SAML:/, 'This is a SAML response, not SAML metadata.'],
  [/^<([\w.-]+:)?(Encrypted)?Assertion[\s>]/, 'This is a SAML assertion, not SAML metadata.'],
  [/^(<\?php|\$metadata\s*\[|array\s*\()/, 'This is a PHP array, as SimpleSAMLphp keeps, not SAML metadata in XML.'],
  [
    /^(This XML file does not appear to have any style information|[-−] ?<)/,
    "This was copied from a browser's view of the XML, which alters it. Save the page as a file instead.",
  ],
  [/^([^<]*[?&])?SAMLResponse[=:]/, 'This is an encoded SAML response, not SAML metadata.'],
  [/^([^<]*[?&])?SAMLRequest[=:]/, 'This is an encoded SAML request, not SAML metadata.'],
  [/^\{\\rtf/, 'This is a rich text (RTF) document, not SAML metadata.'],
  [/^[[{]/, 'This is JSON, not SAML metadata.'],
  [/^[^<]*-----BEGIN (NEW )?CERTIFICATE REQUEST/, 'This is a certificate request, not SAML metadata.'],
  [
    /^([^<]*-----BEGIN CERTIFICATE|MII[A-Za-z\d+/]{2}[CDSTijyz]C[BC])/,
    'This is a certificate alone, not SAML metadata.',
  ],
  [/^https?:\/\/\S+\s*$/, 'This is an address, not the SAML metadata that it may lead to.'],
  [/^&lt;/, 'This is XML that was escaped for a web page, with &lt; for each "<".'],
];

export function notMetadata(what: string): MetadataError {
  return new MetadataError('not-metadata', `${what} Choose the metadata file that your SAML software exports.`);
}

export function tooDeep(offset = 0): MetadataError {
  return new MetadataError(
    'too-deep',
    `Elements are nested more than ${limits.nesting} deep, which is the limit. Remove the nesting.`,
    offset,
  );
}

/** Where the white space, comments and processing instructions at the start end, and the declaration among them. */
export function readProlog(text: string): { end: number; declaration?: Range } {
  const item = /\s+|<!--[^]*?-->|<\?(?!php\s)[^]*?\?>/y;
  let [end, declaration]: [number, Range?] = [0];
  for (let match = item.exec(text); match; match = item.exec(text)) {
    end = item.lastIndex;
    if (/^<\?xml\s/.test(match[0])) declaration ??= { start: match.index, end };
  }
  return { end, declaration };
}

/** What a start in base64 or URL encoding stands for. Empty where it is neither. */
function unwrap(head: string): string {
  const plain = head.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  if (plain.startsWith('<')) return plain.replaceAll('+', ' ');
  return atob(/^([A-Za-z\d+/]{4})*/.exec(plain.replace(/\s/g, ''))?.[0] ?? '');
}

function lookalikeOf(head: string): string | undefined {
  const known = lookalikes.find(([pattern]) => pattern.test(head))?.[1];
  if (known || head === '' || head.startsWith('<')) return known;
  const inner = unwrap(head);
  if (/<([\w.-]+:)?Entit(y|ies)Descriptor\s/.test(inner)) return 'This is metadata in base64 or URL encoding, not XML.';
  if (/<([\w.-]+:)?(Response|Assertion)\s/.test(inner)) return 'This is an encoded SAML response, not SAML metadata.';
  return 'This is not XML: it does not start with "<".';
}

/** `source` is what libxml2 read, and `toOffset` leads from a place in it to one in the text. */
function explain(error: XmlParseError, source: string, toOffset: (index: number) => number): MetadataError {
  const [detail] = error.details.filter(({ level }) => level > 1);
  const cause = (detail?.message ?? error.message).trim().split('\n', 1)[0]?.slice(0, 200) ?? '';
  if (cause.includes('Excessive depth')) return tooDeep();
  if (!/Entit(y|ies)Descriptor/.test(source)) return notMetadata('This is not SAML metadata, nor well-formed XML.');
  const lines = source.split('\n', detail?.line ?? 1);
  const last = lines.pop() ?? '';
  const index =
    lines.reduce((sum, line) => sum + line.length + 1, 0) + Math.max(0, Math.min((detail?.col ?? 1) - 1, last.length));
  const advice = cause.startsWith('Premature end')
    ? 'The file is cut short: export it again.'
    : 'Mend it there, or export the file again.';
  return new MetadataError('malformed', `The XML is not well-formed (${cause}). ${advice}`, toOffset(index));
}

/** Refuses what no parser should meet. The start of a file is enough to tell. */
export function assertLooksLikeXml(text: string): void {
  if (holdsPrivateKey(text)) throw privateKeyError();
  const body = readProlog(text).end;
  const lookalike = text.trim() ? lookalikeOf(text.slice(body, body + 8192)) : 'This is empty.';
  if (lookalike) throw notMetadata(lookalike);
  if (text.startsWith('<!DOCTYPE', body))
    throw new MetadataError('doctype', 'Metadata must not have a DOCTYPE. Remove it.', body);
}

/** libxml2 decides, as it does for most consumers. Blank lines and comments before the declaration are let through. */
export function assertWellFormed(text: string): void {
  assertLooksLikeXml(text);
  // The declaration changes places with what stands before it, so that libxml2 still judges both.
  const first = text.indexOf('<');
  const { start, end } = readProlog(text).declaration ?? { start: first, end: first };
  const source =
    start === first ? text.slice(first) : text.slice(start, end) + text.slice(first, start) + text.slice(end);
  const toOffset = (index: number): number => {
    if (index < end - start) return start + index;
    return first + index < end ? first + index - (end - start) : first + index;
  };
  try {
    // The platform encodes faster, but would hide half a surrogate pair.
    if (source.isWellFormed())
      XmlDocument.fromBuffer(new TextEncoder().encode(source), { encoding: 'utf-8' }).dispose();
    else XmlDocument.fromString(source, { encoding: 'utf-8' }).dispose();
  } catch (error) {
    throw error instanceof XmlParseError ? explain(error, source, toOffset) : error;
  }
}
