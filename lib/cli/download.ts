import { printable } from '@/lib/compliance/reports/printable';
import { Refusal } from '@/lib/errors';
import { collectMetadata } from '@/lib/metadata/read/collect';
import { MetadataError } from '@/lib/metadata/error';
import { ProbeError } from '@/lib/probes/error';
import { guardedFetch } from '@/lib/probes/guarded-fetch';
import { acceptMetadata, aggregateBounds } from '@/lib/probes/metadata-fetch';

/** Signed metadata from a URL that the operator typed. Its signature is what counts, so TLS need not be trusted. */
export async function download(url: string): Promise<Buffer> {
  const cannot = (reason: string): Refusal => new Refusal('invalid', printable(`Cannot fetch ${url}. ${reason}`));
  try {
    const { status, body } = await guardedFetch(url, {
      ...aggregateBounds,
      collect: collectMetadata,
      headers: { accept: acceptMetadata },
      ignoreTlsErrors: true,
      typedOrigin: URL.parse(url)?.origin,
    });
    if (status !== 200) throw cannot(`The server answered with status ${status}.`);
    return body;
  } catch (error) {
    if (!(error instanceof ProbeError)) throw error;
    if (error.code === 'too-large') throw new MetadataError('too-large', error.message);
    throw cannot(error.code === 'off' ? 'FEDREG_PROBES is off. Turn it on, or name a file.' : error.message);
  }
}
