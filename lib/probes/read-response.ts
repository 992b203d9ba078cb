import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { ProbeError } from './error';

const decoders = new Map([
  ['gzip', promisify(gunzip)],
  ['x-gzip', promisify(gunzip)],
  ['deflate', promisify(inflate)],
  ['br', promisify(brotliDecompress)],
]);

/** The limit holds for what comes over the wire, and again for what it unpacks to. */
export async function readResponse(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const tooLarge = new ProbeError('too-large', `The answer is larger than ${maxBytes.toLocaleString('en')} bytes.`);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  const decode = decoders.get(response.headers['content-encoding']?.toLowerCase() ?? '');
  if (!decode || size === 0) return body;
  return decode(body, { maxOutputLength: maxBytes }).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge;
    throw new ProbeError('unreachable', 'The answer is compressed wrongly.', { cause });
  });
}
