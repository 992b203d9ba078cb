import type { X509Certificate } from 'node:crypto';
import type { XmlDocument } from 'libxml2-wasm';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { readPem } from './certificates';
import { notVerified, quote } from './error';
import { certifiedSigner, presharedSigner } from './find-signer';
import { currentLifetime, type Lifetime, type LifetimeOptions } from './lifetime';
import { readSignature } from './read-signature';
import { signedContent } from './signed-content';
import { parseShell, readSource } from './source';
import { attributeOf, withDocument } from './xml';

/** PEM texts, each of one certificate or more: the signers themselves, or the CAs that certify them. */
export type Trust = { certificates: string[] } | { cas: string[] };

/** The lifetime is the root's. An inner element may state a shorter one. */
export interface Verified extends Lifetime {
  /** The root's Name or entityID. An aggregate need not have one. */
  name: string | null;
  signer: X509Certificate;
  /** What the signature covered, as a UTF-8 document. Use this, never the bytes that were passed in. */
  content(): Buffer;
}

function readRoot({ root }: XmlDocument): { name: string | null; validUntil?: string; cacheDuration?: string } {
  if (root.namespaceUri !== namespaces.md)
    throw notVerified(
      'not-metadata',
      `This is not SAML 2.0 metadata: its root element is in the namespace ${quote(root.namespaceUri)}.`,
    );
  return {
    name: attributeOf(root, root.name === 'EntityDescriptor' ? 'entityID' : 'Name') ?? null,
    validUntil: attributeOf(root, 'validUntil'),
    cacheDuration: attributeOf(root, 'cacheDuration'),
  };
}

/** Throws a `MetadataVerificationError` for the metadata, and a `Refusal` for a trusted certificate that cannot be read. */
export async function verifyMetadata(bytes: Uint8Array, trust: Trust, options: LifetimeOptions): Promise<Verified> {
  const preshared = 'certificates' in trust;
  const anchors = (preshared ? trust.certificates : trust.cas).flatMap((pem) => readPem(pem, 'A trusted certificate'));
  const source = readSource(bytes);
  const { name, ...stated } = withDocument(parseShell(source), readRoot);
  const signature = readSignature(source);
  const content = await signedContent(source, signature.reference);
  const signer = preshared
    ? presharedSigner(signature, anchors, options.now)
    : await certifiedSigner(signature, anchors, name, options.now);
  return { name, signer, content, ...currentLifetime(stated, options) };
}
