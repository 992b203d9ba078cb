import { printable } from '@/lib/compliance/formats/printable';
import { Refusal } from '@/lib/errors';
import { MetadataError } from '@/lib/metadata/error';
import { limits } from '@/lib/metadata/limits';
import { ProbeError } from '@/lib/probes/error';
import { guardedFetch } from '@/lib/probes/guarded-fetch';

/** Signed metadata from a URL that the operator typed. Its signature is what counts, so TLS need not be trusted. */
export async function download(url: string): Promise<Buffer> {
  const cannot = (reason: string): Refusal => new Refusal('invalid', printable(`Cannot fetch ${url}. ${reason}`));
  try {
    const { status, body } = await guardedFetch(url, {
      headers: { accept: 'application/samlmetadata+xml, application/xml;q=0.9, */*;q=0.8' },
      maxBytes: limits.aggregateBytes,
      timeoutMs: 10 * 60_000,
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
