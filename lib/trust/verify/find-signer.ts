import { verify, type X509Certificate } from 'node:crypto';
import { faultOf, nameOf } from './certificates';
import { type MetadataVerificationError, notVerified } from './error';
import type { Signature } from './read-signature';

function isSignedBy({ method, signedInfo, value }: Signature, { publicKey: key }: X509Certificate): boolean {
  if (key.asymmetricKeyType !== method.keyType) return false;
  try {
    return verify(method.hash, signedInfo, { key, dsaEncoding: 'ieee-p1363' }, value);
  } catch {
    // An ECDSA value of another curve's length throws.
    return false;
  }
}

/** A renewed certificate has the key of the one that it replaces, so several may have made the signature. */
function firstValid(
  candidates: X509Certificate[],
  fault: (certificate: X509Certificate) => MetadataVerificationError | undefined,
): X509Certificate | undefined {
  const faults = candidates.map(fault);
  const valid = candidates[faults.indexOf(undefined)];
  if (!valid && faults[0]) throw faults[0];
  return valid;
}

export function presharedSigner(signature: Signature, trusted: X509Certificate[], now: Date): X509Certificate {
  const isSigner = (certificate: X509Certificate): boolean => isSignedBy(signature, certificate);
  const signer = firstValid(trusted.filter(isSigner), (certificate) => faultOf(certificate, now));
  if (signer) return signer;
  const claimed = signature.certificates.find(isSigner);
  throw notVerified(
    'unknown-signer',
    claimed
      ? `The metadata is signed by ${nameOf(claimed)} (SHA-256 ${claimed.fingerprint256}), which is not among the trusted certificates. A key that only the document names proves nothing.`
      : 'No trusted certificate verifies the signature: another key made it, or the signature was altered.',
  );
}

export async function certifiedSigner(
  signature: Signature,
  cas: X509Certificate[],
  name: string | null,
  now: Date,
): Promise<X509Certificate> {
  // The ASN.1 library takes long to load, and pre-shared trust does without it.
  const { pkixFault } = await import('./pkix');
  const intermediates = signature.certificates;
  const signer = firstValid(
    [...intermediates, ...cas].filter((certificate) => isSignedBy(signature, certificate)),
    (certificate) => pkixFault(certificate, name, { cas, intermediates, now }),
  );
  if (signer) return signer;
  throw notVerified(
    'unknown-signer',
    intermediates.length > 0
      ? 'No certificate in KeyInfo verifies the signature: another key made it, or the signature was altered.'
      : 'The signature has no certificate in its KeyInfo, so there is nothing that could chain to a CA.',
  );
}
