import { XmlDocument, XmlParseError } from 'libxml2-wasm';
import { MetadataError } from '../error';
import { limits } from '../limits';
import { readProlog } from '../xml/scan-tags';
import { notMetadata } from './recognise';

export function tooDeep(offset = 0): MetadataError {
  return new MetadataError(
    'too-deep',
    `Elements are nested more than ${limits.nesting} deep, which is the limit. Remove the nesting.`,
    offset,
  );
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
    : 'Fix it there, or export the file again.';
  return new MetadataError('malformed', `The XML is not well-formed (${cause}). ${advice}`, toOffset(index));
}

/** libxml2 decides, as it does for most consumers. Blank lines and comments before the declaration are accepted. */
export function assertWellFormed(text: string): void {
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
