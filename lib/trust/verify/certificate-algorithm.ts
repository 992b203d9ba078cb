import { id_mgf1, id_RSASSA_PSS, RsaSaPssParams } from '@peculiar/asn1-rsa';
import { AsnConvert } from '@peculiar/asn1-schema';
import { AlgorithmIdentifier } from '@peculiar/asn1-x509';

/** RSA and ECDSA with SHA-256, SHA-384 and SHA-512, and Ed25519 and Ed448. */
const strongSignature = /^(1\.2\.840\.113549\.1\.1\.1[123]|1\.2\.840\.10045\.4\.3\.[234]|1\.3\.101\.11[23])$/;
/** SHA-256, SHA-384 and SHA-512. */
const strongDigest = /^2\.16\.840\.1\.101\.3\.4\.2\.[123]$/;

function parametersOf<Value>({ parameters }: AlgorithmIdentifier, type: new () => Value): Value {
  return AsnConvert.parse(parameters ?? new ArrayBuffer(0), type);
}

/** RSA-PSS names two digests in its parameters, and one that is left out is SHA-1 (RFC 4055, 3.1). */
function weakPss({ hashAlgorithm: digest, maskGenAlgorithm: mask }: RsaSaPssParams): string | undefined {
  if (!strongDigest.test(digest.algorithm)) return `RSA-PSS with the digest ${digest.algorithm}`;
  if (mask.algorithm !== id_mgf1) return `RSA-PSS with the mask function ${mask.algorithm}`;
  const { algorithm } = parametersOf(mask, AlgorithmIdentifier);
  return strongDigest.test(algorithm) ? undefined : `RSA-PSS with the MGF1 digest ${algorithm}`;
}

/** Names a certificate's signature algorithm, unless it is one that may be trusted. */
export function weakAlgorithmOf(signature: AlgorithmIdentifier): string | undefined {
  try {
    if (signature.algorithm === id_RSASSA_PSS) return weakPss(parametersOf(signature, RsaSaPssParams));
    return strongSignature.test(signature.algorithm) ? undefined : signature.algorithm;
  } catch {
    return 'its identifier does not decode';
  }
}
