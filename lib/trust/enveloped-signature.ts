import { createHash, verify } from 'node:crypto';
import { Refusal } from '@/lib/errors';
import { exclusiveC14n, rsaSha256, sha256Digest } from '@/lib/metadata/algorithms';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { startTag } from './canonical';
import type { SigningKey } from './signing-key';

function method(name: string, algorithm: string): string {
  return `<ds:${name} Algorithm="${algorithm}"></ds:${name}>`;
}

/**
 * The `ds:Signature` for the root element with this ID. `canonical` is that element in exclusive canonical form, in
 * pieces. Signing text that is already canonical builds no tree, which is what makes a large aggregate cheap.
 */
export async function envelopedSignature(
  key: SigningKey,
  id: string,
  canonical: (string | Uint8Array)[],
): Promise<string> {
  const digest = createHash('sha256');
  for (const piece of canonical) digest.update(piece);

  const signedInfo = [
    startTag('ds:SignedInfo', { ds: namespaces.ds }, {}),
    method('CanonicalizationMethod', exclusiveC14n),
    method('SignatureMethod', rsaSha256),
    startTag('ds:Reference', {}, { URI: `#${id}` }),
    `<ds:Transforms>${method('Transform', `${namespaces.ds}enveloped-signature`)}${method('Transform', exclusiveC14n)}</ds:Transforms>`,
    method('DigestMethod', sha256Digest),
    `<ds:DigestValue>${digest.digest('base64')}</ds:DigestValue>`,
    '</ds:Reference></ds:SignedInfo>',
  ].join('');

  const value = await key.sign(Buffer.from(signedInfo));
  // A faulty HSM must not publish a signature that no consumer accepts.
  if (!verify('sha256', Buffer.from(signedInfo), key.certificate.publicKey, value))
    throw new Refusal('unavailable', 'The signing key made a signature that its certificate does not verify.');

  return [
    startTag('ds:Signature', { ds: namespaces.ds }, {}),
    signedInfo,
    `<ds:SignatureValue>${value.toString('base64')}</ds:SignatureValue>`,
    `<ds:KeyInfo><ds:X509Data><ds:X509Certificate>${key.certificate.raw.toString('base64')}</ds:X509Certificate></ds:X509Data></ds:KeyInfo>`,
    '</ds:Signature>',
  ].join('');
}
