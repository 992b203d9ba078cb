import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { Refusal } from '@/lib/errors';
import { firstLine } from './write-archive';

const digestSize = 32;

export interface Archive {
  /** The next section, which must be read to its end before another is asked for. */
  section(): AsyncGenerator<Buffer>;
  close(): void;
}

/** Returns where the gzip stream ends. */
async function verify(path: string): Promise<number> {
  const about = await stat(path);
  if (!about.isFile()) throw new Refusal('invalid', `${path} is not a file.`);
  const beginning = (await buffer(createReadStream(path, { end: firstLine.length - 1 }))).toString();
  if (!beginning.startsWith('Fedreg backup, format ')) throw new Refusal('conflict', `${path} is not a Fedreg backup.`);
  const damaged = new Refusal('conflict', `${path} is damaged or cut short: its checksum is wrong. Use another copy.`);
  const end = about.size - digestSize - 1;
  if (end < firstLine.length) throw damaged;
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { end, highWaterMark: 2 ** 20 })) hash.update(chunk as Buffer);
  if (!hash.digest().equals(await buffer(createReadStream(path, { start: end + 1 })))) throw damaged;
  if (beginning !== firstLine) throw new Refusal('conflict', `${path} is from a newer Fedreg. Upgrade Fedreg.`);
  return end;
}

/** Checks the whole file before it hands out any of it. */
export async function openArchive(path: string): Promise<Archive> {
  const end = await verify(path).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall ? new Refusal('invalid', `Cannot read ${path} (${error.code}).`) : error;
  });
  const packed = createReadStream(path, { start: firstLine.length, end });
  // A failure reaches whoever reads.
  const plain = pipeline(packed, createGunzip({ chunkSize: 2 ** 18 }), () => undefined);
  const chunks = plain[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  let held: Buffer = Buffer.alloc(0);

  async function* take(count: number): AsyncGenerator<Buffer> {
    while (count > 0) {
      if (held.length === 0) {
        const { value } = await chunks.next();
        if (!value) throw new Refusal('conflict', `${path} ends too soon.`);
        held = value;
      }
      const piece = held.subarray(0, count);
      held = held.subarray(piece.length);
      count -= piece.length;
      yield piece;
    }
  }

  return {
    async *section() {
      for (let length; (length = (await buffer(take(4))).readUInt32BE()) > 0;) yield* take(length);
    },
    close: () => void plain.destroy(),
  };
}
