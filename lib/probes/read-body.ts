import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { atMost, readAll } from '@/lib/streams';
import { ProbeError } from './error';

export type Collector = (body: AsyncIterable<Buffer>) => Promise<Buffer>;

const decoders = new Map([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** The limit holds for what is announced, for what comes over the wire, and again for what that unpacks to. */
export async function readBody(
  response: IncomingMessage,
  maxBytes: number,
  collect: Collector = readAll,
): Promise<Buffer> {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MB` : `${maxBytes.toLocaleString('en')} bytes`;
  const tooLarge = new ProbeError('too-large', `The answer is larger than ${limit}, which is the limit.`);
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge;
  const wire = atMost<Buffer>(maxBytes, response, tooLarge);
  const decoder = decoders.get(response.headers['content-encoding']?.toLowerCase() ?? '')?.({ chunkSize: 2 ** 20 });
  if (!decoder) return collect(wire);
  try {
    // A failure reaches whoever reads the decoder.
    const unpacked = pipeline(wire, decoder, () => undefined);
    return await collect(atMost<Buffer>(maxBytes, unpacked, tooLarge));
  } catch (cause) {
    if (!/^(Z_|ERR__)/.test(String((cause as NodeJS.ErrnoException).code))) throw cause;
    // A 304 names the encoding of a body that it does not send.
    if (response.complete && !response.readableDidRead) return Buffer.alloc(0);
    throw new ProbeError('unreachable', 'The answer is compressed wrongly.', { cause });
  }
}
