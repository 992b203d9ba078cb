import { FedregError } from '@/lib/errors';

export type MetadataErrorCode =
  'encoding' | 'too-large' | 'too-deep' | 'not-metadata' | 'private-key' | 'doctype' | 'malformed' | 'several-entities';

/** Why a file cannot be read as metadata. The message says what to do. */
export class MetadataError extends FedregError<MetadataErrorCode> {
  override readonly name = 'MetadataError';

  constructor(
    code: MetadataErrorCode,
    message: string,
    readonly offset = 0,
  ) {
    super(code, message);
  }
}
