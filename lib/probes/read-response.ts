import type { IncomingMessage } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { ProbeError } from './error';

export type Collector = (body: AsyncIterable<Buffer>) => Promise<Buffer>;

const decoders = new Map([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

const collectAll: Collector = async (body) => Buffer.concat(await Readable.from(body).toArray());

function assertSize(size: number, maxBytes: number): void {
  if (!(size > maxBytes)) return;
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MB` : `${maxBytes.toLocaleString('en')} bytes`;
  throw new ProbeError('too-large', `The answer is larger than ${limit}, which is the limit.`);
}

async function* atMost(maxBytes: number, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let size = 0;
  for await (const chunk of chunks) {
    assertSize((size += chunk.length), maxBytes);
    yield chunk;
  }
}

/** The limit holds for what is announced, for what comes over the wire, and again for what that unpacks to. */
export async function readResponse(response: IncomingMessage, maxBytes: number, collect = collectAll): Promise<Buffer> {
  assertSize(Number(response.headers['content-length']), maxBytes);
  const wire = atMost(maxBytes, response);
  const decoder = decoders.get(response.headers['content-encoding']?.toLowerCase() ?? '')?.({ chunkSize: 2 ** 20 });
  if (!decoder) return collect(wire);
  try {
    // A failure reaches whoever reads the decoder.
    const unpacked = pipeline(wire, decoder, () => undefined);
    return await collect(atMost(maxBytes, unpacked));
  } catch (cause) {
    if (!/^(Z_|ERR__)/.test(String((cause as NodeJS.ErrnoException).code))) throw cause;
    // A 304 names the encoding of a body that it does not send.
    if (response.complete && !response.readableDidRead) return Buffer.alloc(0);
    throw new ProbeError('unreachable', 'The answer is compressed wrongly.', { cause });
  }
}
