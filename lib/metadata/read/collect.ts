import { assertGoodStart, startBytes } from './decode';
import { MetadataError } from '../error';
import { limits } from '../limits';

export function assertAggregateSize(bytes: number): void {
  if (bytes > limits.aggregateBytes)
    throw new MetadataError('too-large', 'This is larger than 500 MB, the limit for an aggregate.');
}

/** Reads a stream of unknown size, which may never end. It is refused as soon as it is known to exceed a limit. */
export async function collectMetadata(stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const start = [];
  let size = 0;
  let room: Buffer | undefined;
  for await (const chunk of stream) {
    assertAggregateSize((size += chunk.length));
    if (room) room.set(chunk, size - chunk.length);
    else start.push(chunk);
    if (room || size < startBytes) continue;
    const head = Buffer.concat(start);
    assertGoodStart(head);
    // Only the pages that are written take memory. Joining the chunks at the end would take twice as much.
    room = Buffer.allocUnsafeSlow(limits.aggregateBytes);
    room.set(head);
  }
  if (!room) return Buffer.concat(start);
  // An import holds many files at once.
  return size < limits.aggregateBytes / 4 ? Buffer.from(room.subarray(0, size)) : room.subarray(0, size);
}
