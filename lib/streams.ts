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
