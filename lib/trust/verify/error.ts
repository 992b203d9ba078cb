import { FedregError } from '@/lib/errors';

export type VerificationErrorCode =
  | 'malformed'
  | 'too-large'
  | 'doctype'
  | 'not-metadata'
  | 'unsigned'
  | 'bad-signature-form'
  | 'bad-reference'
  | 'duplicate-id'
  | 'weak-algorithm'
  | 'unsupported-algorithm'
  | 'altered'
  | 'unknown-signer'
  | 'certificate-expired'
  | 'certificate-not-yet-valid'
  | 'bad-chain'
  | 'name-mismatch'
  | 'no-valid-until'
  | 'expired';

/** Why the signature or the lifetime of metadata was not accepted. The message may quote the document, so it is untrusted text. */
export class MetadataVerificationError extends FedregError<VerificationErrorCode> {
  override readonly name = 'MetadataVerificationError';
}

export function notVerified(code: VerificationErrorCode, message: string): MetadataVerificationError {
  return new MetadataVerificationError(code, message);
}

/** A value from the document, short enough for a message. */
export function quote(value: string): string {
  return `"${value.length > 200 ? `${value.slice(0, 200)}…` : value}"`;
}
