import { MetadataError } from '../error';
import { readProlog } from '../xml/scan-tags';
import { holdsPrivateKey, privateKeyError } from './private-key';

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

export function notMetadata(what: string, offset = 0): MetadataError {
  return new MetadataError('not-metadata', `${what} Choose the metadata file that your SAML software exports.`, offset);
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

/** Refuses a private key, a DOCTYPE and other kinds of text before any parser sees them. */
export function assertLooksLikeXml(text: string): void {
  if (holdsPrivateKey(text)) throw privateKeyError();
  const body = readProlog(text).end;
  const lookalike = text.trim() ? lookalikeOf(text.slice(body, body + 8192)) : 'This is empty.';
  if (lookalike) throw notMetadata(lookalike);
  if (text.startsWith('<!DOCTYPE', body))
    throw new MetadataError('doctype', 'Metadata must not have a DOCTYPE. Remove it.', body);
}
