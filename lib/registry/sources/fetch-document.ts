import { z } from 'zod';
import { config } from '@/lib/config';
import { Refusal } from '@/lib/errors';
import { MetadataError } from '@/lib/metadata/error';
import { collectMetadata } from '@/lib/metadata/read/collect';
import { ProbeError } from '@/lib/probes/error';
import { type FetchOptions, guardedFetch } from '@/lib/probes/guarded-fetch';
import { acceptMetadata } from '@/lib/probes/metadata-fetch';
import { parseStored } from '@/lib/registry/parse-stored';
import { MetadataVerificationError } from '@/lib/trust/verify/error';

/** What is stored about a fetched document, for the next fetch. */
const cacheSchema = z.object({
  etag: z.string().optional(),
  lastModified: z.string().optional(),
  cacheDurationMs: z.number().nullish(),
  validUntil: z.string().nullish(),
});
export type Cache = z.infer<typeof cacheSchema>;
export const parseCache = (json: unknown): Cache => parseStored(cacheSchema, json);

export interface FetchedDocument {
  body: Buffer;
  cache: Cache;
}

type Bounds = Pick<FetchOptions, 'maxBytes' | 'timeoutMs' | 'unmetered'>;

/** Null where the server says that the cached copy is current. TLS proves nothing here: the signature does (MGMT-06). */
export async function fetchDocument(
  url: string,
  cache: Cache,
  now: Date,
  bounds: Bounds,
): Promise<FetchedDocument | null> {
  if (!config().probes.on)
    throw new Refusal(
      'unavailable',
      'This portal is set to contact no other host (FEDREG_PROBES=off), so it fetches nothing.',
    );
  // A copy that has expired must not be confirmed (MGMT-07).
  const { etag, lastModified }: Cache = cache.validUntil && new Date(cache.validUntil) <= now ? {} : cache;
  const { status, headers, body } = await guardedFetch(url, {
    ...bounds,
    collect: collectMetadata,
    ignoreTlsErrors: true,
    headers: {
      accept: acceptMetadata,
      ...(etag && { 'if-none-match': etag }),
      ...(lastModified && { 'if-modified-since': lastModified }),
    },
  });
  if (status === 304 && (etag ?? lastModified)) return null;
  if (status !== 200)
    throw new Refusal('unavailable', `The server answered with HTTP status ${status}, not with metadata.`);
  return { body, cache: { etag: headers.etag, lastModified: headers['last-modified'] } };
}

/** Whether the server or its document is to blame. The message of such an error can be shown. */
export function isTheirFault(error: unknown): error is Error {
  return [Refusal, ProbeError, MetadataVerificationError, MetadataError].some((kind) => error instanceof kind);
}
