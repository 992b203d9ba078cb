import { createHash, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { Refusal } from '@/lib/errors';

// A backup is this line, a gzip stream, and the SHA-256 of both. The stream holds sections. A section is pieces, each
// after its length in four bytes, and ends with an empty piece.
export const firstLine = 'Fedreg backup, format 1\n';

export type Section = AsyncIterable<Buffer> | Iterable<Buffer>;

async function* framed(sections: Iterable<Section>): AsyncGenerator<Buffer> {
  for (const section of sections) {
    for await (const piece of section) {
      if (piece.length === 0) continue;
      const length = Buffer.alloc(4);
      length.writeUInt32BE(piece.length);
      yield Buffer.concat([length, piece]);
    }
    yield Buffer.alloc(4);
  }
}

/** A link fails where the name is taken, which a rename does not. Some file systems have no links. */
async function giveName(draft: string, path: string): Promise<void> {
  await link(draft, path).catch(async () => {
    assertUnused(path);
    await rename(draft, path);
  });
  const folder = await open(dirname(path)).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

export function assertUnused(path: string): void {
  if (existsSync(path)) throw new Refusal('invalid', `${path} exists already. Give another name, or move it away.`);
}

/** The file gets its name only when it is complete and on the disk. */
export async function writeArchive(path: string, sections: Iterable<Section>, signal?: AbortSignal): Promise<void> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const file = await open(draft, 'wx', 0o600).catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(
      'invalid',
      `Cannot write ${path} (${error.code}). Name a file in a folder that you may write to.`,
    );
  });
  try {
    const hash = createHash('sha256').update(firstLine);
    await file.appendFile(firstLine);
    await pipeline(
      framed(sections),
      createGzip({ level: 1, chunkSize: 2 ** 18 }),
      async (packed: AsyncIterable<Buffer>) => {
        for await (const chunk of packed) {
          hash.update(chunk);
          await file.appendFile(chunk);
        }
      },
      { signal },
    );
    await file.appendFile(hash.digest());
    await file.sync();
    await giveName(draft, path);
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}
