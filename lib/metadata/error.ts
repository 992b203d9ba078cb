export type MetadataErrorCode =
  'encoding' | 'too-large' | 'too-deep' | 'not-metadata' | 'private-key' | 'doctype' | 'malformed' | 'several-entities';

/** Why a text cannot be read as an entity. The message says what to do. */
export class MetadataError extends Error {
  override readonly name = 'MetadataError';

  constructor(
    readonly code: MetadataErrorCode,
    message: string,
    readonly offset = 0,
  ) {
    super(message);
  }
}
