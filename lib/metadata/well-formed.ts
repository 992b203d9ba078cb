import { XmlDocument, XmlParseError } from 'libxml2-wasm';
import { MetadataError } from './error';
import { limits } from './limits';
import { holdsPrivateKey } from './private-key';

const wanted = 'Choose the metadata file that your SAML software exports.';

const lookalikes: [RegExp, string][] = [
  [/^\s*$/, 'This is empty.'],
  [
    /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b/i,
    'This is an HTML web page, perhaps a sign-in or error page, not SAML metadata.',
  ],
  [/^\s*-----BEGIN CERTIFICATE/, 'This is a certificate alone, not SAML metadata.'],
  [/^\s*[[{]/, 'This is JSON, not SAML metadata.'],
  [/^\s*[^\s<]/, 'This is not XML: it does not start with "<".'],
];

export function tooDeep(offset = 0): MetadataError {
  return new MetadataError(
    'too-deep',
    `Elements are nested more than ${limits.nesting} deep, which is the limit. Remove the nesting.`,
    offset,
  );
}

/** The offset of a DOCTYPE. It can only follow white space, comments and processing instructions. */
function findDoctype(text: string): number | undefined {
  const prolog = /\s*(<!--[^]*?-->|<\?[^]*?\?>|(?=(<!DOCTYPE)))/y;
  for (let match = prolog.exec(text); match; match = prolog.exec(text)) if (match[2]) return prolog.lastIndex;
  return undefined;
}

function explain(error: XmlParseError, text: string, start: number): MetadataError {
  const [detail] = error.details.filter(({ level }) => level > 1);
  const cause = (detail?.message ?? error.message).trim().split('\n', 1)[0] ?? '';
  if (cause.includes('Excessive depth')) return tooDeep();
  if (!/Entit(y|ies)Descriptor/.test(text))
    return new MetadataError('not-metadata', `This is not SAML metadata, nor well-formed XML. ${wanted}`);
  const lines = text.slice(start).split('\n', detail?.line ?? 1);
  const last = lines.pop() ?? '';
  const offset =
    lines.reduce((sum, line) => sum + line.length + 1, start) +
    Math.max(0, Math.min((detail?.col ?? 1) - 1, last.length));
  const advice = cause.startsWith('Premature end')
    ? 'The file is cut short: export it again.'
    : 'Mend it there, or export the file again.';
  return new MetadataError('malformed', `The XML is not well-formed (${cause}). ${advice}`, offset);
}

/** libxml2 decides, as it does for most consumers. Blank lines before the declaration are let through. */
export function assertWellFormed(text: string): void {
  if (holdsPrivateKey(text))
    throw new MetadataError(
      'private-key',
      'This holds a private key. Remove it: metadata needs only the certificate. If the key was shared, replace it.',
    );
  const lookalike = lookalikes.find(([pattern]) => pattern.test(text));
  if (lookalike) throw new MetadataError('not-metadata', `${lookalike[1]} ${wanted}`);
  const doctype = findDoctype(text);
  if (doctype !== undefined)
    throw new MetadataError('doctype', 'Metadata must not have a DOCTYPE. Remove it.', doctype);

  const start = text.indexOf('<');
  try {
    XmlDocument.fromString(text.slice(start), { encoding: 'utf-8' }).dispose();
  } catch (error) {
    throw error instanceof XmlParseError ? explain(error, text, start) : error;
  }
}
