import type { ReadableStream } from 'node:stream/web';

/** Passes the chunks on, and throws `tooLarge` as soon as they add up to more than the limit. */
export async function* atMost<Chunk extends Uint8Array>(
  maxBytes: number,
  chunks: AsyncIterable<Chunk>,
  tooLarge: Error,
): AsyncGenerator<Chunk, void> {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > maxBytes) throw tooLarge;
    yield chunk;
  }
}

export async function readAll(chunks: AsyncIterable<Uint8Array>): Promise<Buffer<ArrayBuffer>> {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

/** A request's body, held to a limit whatever its headers say. The rest stays unread, so that the client gets an answer. */
export async function* bodyOf(
  { headers, body }: Request,
  maxBytes: number,
  tooLarge: Error,
): AsyncGenerator<Uint8Array, void> {
  if (Number(headers.get('content-length')) > maxBytes) throw tooLarge;
  if (body) yield* atMost(maxBytes, (body as ReadableStream<Uint8Array>).values({ preventCancel: true }), tooLarge);
}
