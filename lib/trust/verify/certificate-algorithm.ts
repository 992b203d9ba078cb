import type { X509Certificate } from 'node:crypto';
import { algorithmOf, type Der, partsOf, readDer } from '@/lib/metadata/certificates/der';

/** RSA and ECDSA with SHA-256, SHA-384 and SHA-512, and Ed25519 and Ed448. */
const strongSignature = /^(1\.2\.840\.113549\.1\.1\.1[123]|1\.2\.840\.10045\.4\.3\.[234]|1\.3\.101\.11[23])$/;
/** SHA-256, SHA-384 and SHA-512. */
const strongDigest = /^2\.16\.840\.1\.101\.3\.4\.2\.[123]$/;

const [rsaPss, mgf1, sha1] = ['1.2.840.113549.1.1.10', '1.2.840.113549.1.1.8', '1.3.14.3.2.26'];
const [digestTag, maskTag] = [0xa0, 0xa1];

/** RSA-PSS names two digests in its parameters, and one that is left out is SHA-1 (RFC 4055, 3.1). */
function weakPss(parameters: Der | undefined): string | undefined {
  const [digest, mask] = [digestTag, maskTag].map((tag) => {
    const field = partsOf(parameters).find((part) => part.tag === tag);
    return field && algorithmOf(partsOf(field, tag, 1)[0]);
  });
  const digestOid = digest?.oid ?? sha1;
  if (!strongDigest.test(digestOid)) return `RSA-PSS with the digest ${digestOid}`;
  if (mask && mask.oid !== mgf1) return `RSA-PSS with the mask function ${mask.oid}`;
  const maskOid = mask ? algorithmOf(mask.parameters).oid : sha1;
  return strongDigest.test(maskOid) ? undefined : `RSA-PSS with the MGF1 digest ${maskOid}`;
}

/** Names the algorithm with which this certificate is signed, unless it is one that may be trusted. */
export function weakAlgorithmOf(certificate: X509Certificate): string | undefined {
  try {
    const { oid, parameters } = algorithmOf(partsOf(readDer(certificate.raw))[1]);
    if (oid === rsaPss) return weakPss(parameters);
    return strongSignature.test(oid) ? undefined : oid;
  } catch {
    return 'its identifier does not decode';
  }
}
