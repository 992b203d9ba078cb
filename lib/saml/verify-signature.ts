import { createHash, verify, X509Certificate } from 'node:crypto';
import { type HashAlgorithm, type SignatureAlgorithm, SignedXml } from 'xml-crypto';
import { sha256 } from '@/lib/digest';
import { digests as soundDigests, signatureMethods } from '@/lib/metadata/algorithms';
import { fromBase64, withoutArmour } from '@/lib/metadata/base64';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { all, anywhere, attributeOf, parseMessage } from './dom';
import { escapeLineSeparators, hasLineSeparator } from './line-separators';
import { SamlResponseError, type VerifiedSignature } from './report';

// SHA-1 is here so that a test sign-in can report it. The library's own tables lack ECDSA and SHA-384.
const digests = { ...Object.fromEntries(soundDigests), [`${namespaces.ds}sha1`]: 'sha1' };
const methods = [
  ...[...signatureMethods].map(([uri, method]) => ({ uri, ...method })),
  { uri: `${namespaces.ds}rsa-sha1`, keyType: 'rsa', hash: 'sha1' },
  { uri: 'http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha1', keyType: 'ec', hash: 'sha1' },
];

export function openCertificate(text: string): X509Certificate {
  return new X509Certificate(fromBase64(withoutArmour(text)));
}

/** The library parses the canonical SignedInfo again. That text is signed as it stands, so it cannot be escaped. */
class Checker extends SignedXml {
  override getCanonXml(...given: Parameters<SignedXml['getCanonXml']>): string {
    const canonical = super.getCanonXml(...given);
    if (!hasLineSeparator(canonical)) return canonical;
    throw new SamlResponseError(
      'bad-signature',
      'The SignedInfo of a signature must not hold U+0085, U+2028 or U+2029.',
    );
  }
}

function hashAlgorithm(uri: string, hash: string): new () => HashAlgorithm {
  return class {
    getAlgorithmName = (): string => uri;
    getHash = (xml: string): string => createHash(hash).update(xml).digest('base64');
  };
}

/** Tries every certificate in one pass over the document, and tells `onMatch` which one fits. */
function signatureAlgorithm(
  { uri, keyType, hash }: (typeof methods)[number],
  certificates: X509Certificate[],
  onMatch: (certificate: X509Certificate) => void,
): new () => SignatureAlgorithm {
  return class {
    getAlgorithmName = (): string => uri;
    getSignature = (): never => {
      throw new Error('This only verifies.');
    };
    verifySignature = (material: string, _key: unknown, value: string): boolean => {
      const signer = certificates.find(
        ({ publicKey: key }) =>
          key.asymmetricKeyType === keyType &&
          verify(hash, Buffer.from(material), { key, dsaEncoding: 'ieee-p1363' }, Buffer.from(value, 'base64')),
      );
      if (signer) onMatch(signer);
      return signer !== undefined;
    };
  };
}

/**
 * Verifies the signature of `element`, which is part of `xml`, and gives the element as read anew from the signed
 * bytes. Undefined where it has no signature. A key that the message itself brings counts for nothing.
 */
export function verifySignature(
  xml: string,
  element: Element,
  certificates: string[],
): { signed: Element; signature: VerifiedSignature } | undefined {
  const [node, second] = all(element, 'ds:Signature');
  if (!node) return undefined;
  const covers = element.localName === 'Response' ? 'Response' : 'Assertion';
  const bad = (why: string): SamlResponseError =>
    new SamlResponseError('bad-signature', `The signature of the ${covers} ${why}`);
  const id = attributeOf(element, 'ID');
  const references = anywhere(node, 'Reference');
  if (second || !id || references.length !== 1 || attributeOf(references[0], 'URI') !== `#${id}`)
    throw bad('must be the only one, with one reference, to the element that holds it.');
  if (anywhere(node, 'Transform').length > 2) throw bad('has more than the two transforms that SAML allows.');

  const matches: X509Certificate[] = [];
  const known = certificates.map(openCertificate);
  // The library insists on a key of its own, which these algorithms do not use.
  const checker = new Checker({ publicCert: 'unused', getCertFromKeyInfo: () => null });
  checker.HashAlgorithms = Object.fromEntries(
    Object.entries(digests).map(([uri, hash]) => [uri, hashAlgorithm(uri, hash)]),
  );
  checker.SignatureAlgorithms = Object.fromEntries(
    methods.map((method) => [method.uri, signatureAlgorithm(method, known, (signer) => matches.push(signer))]),
  );
  let intact: boolean;
  try {
    checker.loadSignature(node);
    intact = checker.checkSignature(escapeLineSeparators(xml));
  } catch (error) {
    if (error instanceof SamlResponseError) throw error;
    throw bad('was not made by a signing key in the metadata, with RSA or ECDSA and SHA-2.');
  }
  const [[signer], [bytes]] = [matches, checker.getSignedReferences()];
  if (!intact || !signer || !bytes) throw bad('does not match what it signs, so the message was altered.');

  const signed = parseMessage(bytes);
  if (signed.localName !== covers || attributeOf(signed, 'ID') !== id) throw bad('is for another element.');
  const [algorithm = '', digest = ''] = [checker.signatureAlgorithm, checker.getReferences()[0]?.digestAlgorithm];
  const weak =
    [algorithm, digest].some((uri) => uri.endsWith('sha1')) ||
    (signer.publicKey.asymmetricKeyDetails?.modulusLength ?? Infinity) < 2048;
  return { signed, signature: { covers, algorithm, digest, certificate: sha256(signer.raw), weak } };
}
