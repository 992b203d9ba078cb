import { X509Certificate } from 'node:crypto';
import type { C14NOptions, XmlElement } from 'libxml2-wasm';
import { type SignatureMethod } from '@/lib/metadata/algorithms';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { canonicalisationOf, digestOf, inclusiveC14n, signatureMethodOf } from './algorithms';
import { type MetadataVerificationError, notVerified, quote } from './error';
import { piecesOf } from './pieces';
import type { Source } from './source';
import { attributeOf, canonicalise, elements, nodes } from './xml';

export interface Reference {
  /** An empty URI also covers the processing instructions around the root. */
  wholeDocument: boolean;
  canonicalisation: C14NOptions;
  hash: string;
  digest: Buffer;
}

export interface Signature {
  method: SignatureMethod;
  /** In canonical form. */
  signedInfo: Buffer;
  value: Buffer;
  reference: Reference;
  /** From KeyInfo, which anyone can write. */
  certificates: X509Certificate[];
}

const most = { certificates: 10, signatureNodes: 1000, prefixes: 100, signedInfoBytes: 100_000 };

function only(parent: XmlElement, name: string): XmlElement {
  const found = elements(parent, `ds:${name}`);
  if (found[0] && found.length === 1) return found[0];
  throw notVerified(
    name === 'Reference' ? 'bad-reference' : 'bad-signature-form',
    `The signature has ${found.length} ${name} elements in its ${parent.name}. It must have exactly one.`,
  );
}

function algorithmOf(element: XmlElement): string {
  return attributeOf(element, 'Algorithm') ?? '';
}

function decode(element: XmlElement): Buffer {
  const text = element.content.replace(/[ \t\n\r]/g, '');
  if (/^[A-Za-z\d+/]+={0,2}$/.test(text)) return Buffer.from(text, 'base64');
  throw notVerified('bad-signature-form', `The signature's ${element.name} is empty or not base64.`);
}

function readCanonicalisation(element: XmlElement, what: string): C14NOptions {
  const list = nodes(element, 'ec:InclusiveNamespaces/@PrefixList')[0]?.content.match(/[^ \t\n\r]+/g) ?? undefined;
  if (list && list.length > most.prefixes)
    throw notVerified('bad-signature-form', `The signature's PrefixList has more than ${most.prefixes} prefixes.`);
  return { ...canonicalisationOf(algorithmOf(element), what), inclusiveNamespacePrefixes: list };
}

function readTransforms(reference: XmlElement): C14NOptions {
  const [enveloped, canonical, ...more] = elements(only(reference, 'Transforms'), 'ds:Transform');
  if (!enveloped || algorithmOf(enveloped) !== `${namespaces.ds}enveloped-signature` || more.length > 0)
    throw notVerified(
      'bad-reference',
      'The transforms must be enveloped-signature and then at most one canonicalisation. Others could leave content unsigned.',
    );
  const options = canonical
    ? readCanonicalisation(canonical, 'transform')
    : canonicalisationOf(inclusiveC14n, 'transform');
  // XML Signature 4.4.3.3: a reference within the document selects no comments.
  return { ...options, withComments: false };
}

function readReference(reference: XmlElement, rootId: string | undefined): Reference {
  const uri = attributeOf(reference, 'URI');
  if (uri !== '' && !(rootId && uri === `#${rootId}`))
    throw notVerified(
      'bad-reference',
      `The signature refers to ${uri === undefined ? 'no URI' : quote(uri)}, not to the root element. The reference must be empty or name the root's ID.`,
    );
  return {
    wholeDocument: uri === '',
    canonicalisation: readTransforms(reference),
    hash: digestOf(algorithmOf(only(reference, 'DigestMethod'))),
    digest: decode(only(reference, 'DigestValue')),
  };
}

/** A certificate that does not decode is skipped, since pre-shared trust needs none of them. */
function readCertificates(signature: XmlElement): X509Certificate[] {
  return elements(signature, 'ds:KeyInfo/ds:X509Data/ds:X509Certificate')
    .slice(0, most.certificates)
    .flatMap(({ content }) => {
      try {
        const certificate = new X509Certificate(Buffer.from(content, 'base64'));
        return certificate.publicKey.asymmetricKeyType ? [certificate] : [];
      } catch {
        return [];
      }
    });
}

/** Nothing signs the Signature element, and software that reads the original file could take its content for metadata. */
function assertNothingHidden(signature: XmlElement): void {
  const [hidden] = elements(signature, '*[not(self::ds:SignedInfo | self::ds:SignatureValue | self::ds:KeyInfo)]');
  const name = (hidden ?? elements(signature, 'descendant::*[self::md:* | self::ds:Signature][1]')[0])?.name;
  if (name) throw notVerified('bad-signature-form', `The signature holds ${quote(name)}, which is not signed.`);
  if (Number(signature.eval('count(descendant::node())')) > most.signatureNodes)
    throw notVerified('bad-signature-form', `The signature has more than ${most.signatureNodes} XML nodes.`);
}

function read(signature: XmlElement, root: XmlElement): Signature {
  assertNothingHidden(signature);
  const signedInfo = only(signature, 'SignedInfo');
  const method = signatureMethodOf(algorithmOf(only(signedInfo, 'SignatureMethod')));
  const reference = readReference(only(signedInfo, 'Reference'), attributeOf(root, 'ID'));
  const canonicalisation = readCanonicalisation(only(signedInfo, 'CanonicalizationMethod'), 'canonicalisation method');
  // Canonicalising a subtree visits the whole document, slowly.
  for (const sibling of nodes(root, 'node()')) if (!sibling.isSameNode(signature)) sibling.remove();
  return {
    method,
    reference,
    signedInfo: canonicalise(signedInfo, canonicalisation, most.signedInfoBytes),
    value: decode(only(signature, 'SignatureValue')),
    certificates: readCertificates(signature),
  };
}

export function severalSignatures(): MetadataVerificationError {
  return notVerified('bad-signature-form', 'The root element has more than one signature. It must have exactly one.');
}

/** What the root's signature claims. Only its form is checked here. */
export function readSignature(source: Source): Signature {
  let inner = false;
  for (const { document } of piecesOf(source)) {
    const [signature, second] = elements(document, '/*/ds:Signature');
    if (second) throw severalSignatures();
    if (signature) return read(signature, document.root);
    inner ||= nodes(document, 'descendant::ds:Signature[1]').length > 0;
  }
  throw notVerified(
    'unsigned',
    inner
      ? 'The root element is not signed. A signature on an inner element does not vouch for the document.'
      : 'The metadata is not signed.',
  );
}
