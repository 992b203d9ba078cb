import zlib from 'node:zlib';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import type { Transaction } from '@/lib/db/client';
import { forgetQueries } from '@/lib/db/forget-queries';
import { sha256 } from '@/lib/digest';
import type { Part } from '../sign/feed-body';

// A feed is stored as a list of chunks, each deflated on its own and named by its digest. A release changes one chunk
// of each feed, so that is all that the worker compresses and stores, and all that the web tier fetches. Deflated
// chunks that end on a flush can be laid end to end, which makes the gzip of the whole.

const flushed = { finishFlush: zlib.constants.Z_SYNC_FLUSH };
const [deflate, inflate] = [promisify(zlib.deflateRaw), promisify(zlib.inflateRaw)];

export interface StoredBody {
  chunks: string[];
  sha256: string;
  crc: bigint;
}

// By a part's key, so that an unchanged part is not hashed again.
let rememberedDigests = new Map<string, string>();

/** Stores the bodies of one publication. `finish` deletes the chunks that none of them has. */
export async function chunkWriter(
  tx: Transaction,
): Promise<{ write(parts: Part[]): Promise<StoredBody>; finish(): Promise<void> }> {
  const stored = new Set((await tx.chunk.findMany({ select: { digest: true } })).map(({ digest }) => digest));
  const digests = new Map<string, string>();
  const used = new Set<string>();

  async function store({ key, pieces }: Part): Promise<string> {
    const known = key && rememberedDigests.get(key);
    const digest = known || pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
    if (key) digests.set(key, digest);
    used.add(digest);
    if (!stored.has(digest)) {
      stored.add(digest);
      await tx.chunk.createMany({ data: { digest, deflated: await deflate(Buffer.concat(pieces), flushed) } });
      forgetQueries();
    }
    return digest;
  }

  return {
    async write(parts) {
      const chunks = [];
      for (const part of parts) chunks.push(await store(part));
      const hash = createHash('sha256');
      let crc = 0;
      for (const piece of parts.flatMap(({ pieces }) => pieces)) {
        hash.update(piece);
        crc = zlib.crc32(piece, crc);
      }
      return { chunks, sha256: hash.digest('hex'), crc: BigInt(crc) };
    },
    async finish() {
      await tx.chunk.deleteMany({ where: { digest: { notIn: [...used] } } });
      rememberedDigests = digests;
    },
  };
}

export interface Chunk {
  plain: Uint8Array;
  deflated: Uint8Array;
}

export async function readChunk(tx: Transaction, digest: string): Promise<Chunk> {
  const { deflated } = await tx.chunk.findUniqueOrThrow({ where: { digest } });
  const plain = await inflate(deflated, flushed);
  if (sha256(plain) !== digest) throw new Error(`The stored chunk ${digest} is damaged.`);
  return { plain, deflated };
}

/** One gzip entity (RFC 1952), in pieces. */
export function asGzip(chunks: Chunk[], crc: bigint): Uint8Array[] {
  // An empty last block, then the checksum and the size.
  const trailer = Buffer.from([3, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  trailer.writeUInt32LE(Number(crc), 2);
  trailer.writeUInt32LE(chunks.reduce((size, { plain }) => size + plain.length, 0) % 2 ** 32, 6);
  return [Buffer.from('1f8b08000000000000ff', 'hex'), ...chunks.map(({ deflated }) => deflated), trailer];
}
