import { gunzipSync } from 'node:zlib';
import { db, type Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { bundleFile, trustedCertificates } from '@/lib/publishing/keys/certificates';
import { asGzip, type Chunk, readChunk } from '../store/chunks';

type CertificateFile = [name: `${string}.crt`, pem: string];

/** The signing certificates in PEM, by their names under /metadata/. */
async function certificateFiles(tx: Transaction): Promise<CertificateFile[]> {
  const trusted = await trustedCertificates(tx);
  if (trusted.length === 0) return [];
  const singles = trusted.map(({ file, pem }): CertificateFile => [file, pem]);
  return [...singles, [bundleFile, trusted.map(({ pem }) => pem).join('')]];
}

export interface ServedFile {
  mediaType: string;
  /** Without quotes. */
  etag: string;
  modified: Date;
  /** False if an earlier version has the same second, because HTTP dates cannot tell the two apart. */
  isOnlyOfItsSecond: boolean;
  plain(): Uint8Array[];
  gzip?: Uint8Array[];
}

export interface ServedEntity extends ServedFile {
  entityID: string;
  validUntil: Date;
}

export const metadataType = 'application/samlmetadata+xml';

const sameSecond = (a: Date, b?: Date): boolean => Math.floor(Number(a) / 1000) === Math.floor(Number(b) / 1000);

/** The web tier's copy of everything that is published. `refresh` updates it completely or not at all. */
export class Served {
  /** By their names under /metadata/. */
  files = new Map<string, ServedFile>();
  /** By the SHA-1 of their entityIDs. */
  readonly entities = new Map<string, ServedEntity>();
  #chunks = new Map<string, Chunk>();
  #publication = 0;
  #version = 0n;
  #state = '';

  /** What the Metadata Query Protocol gives for all entities. */
  get everything(): ServedFile | undefined {
    return this.files.get('combined.xml') ?? this.files.get('all.xml');
  }

  async refresh(): Promise<void> {
    // Usually nothing has changed, and one small query shows that. A change of certificates moves the audit head.
    const [{ state }] = await db().$queryRaw<[{ state: string }]>`
      SELECT concat_ws(' ', (SELECT max(id) FROM "Publication"), (SELECT max(version) FROM "SignedEntity"),
        (SELECT max(seq) FROM "AuditHead")) AS state`;
    if (state === this.#state) return;
    // One snapshot, so that all that is served comes from one publication.
    await db().$transaction((tx) => this.#read(tx), { isolationLevel: 'RepeatableRead' });
    this.#state = state;
  }

  async #read(tx: Transaction): Promise<void> {
    const [last, previous] = await tx.publication.findMany({
      select: { id: true, createdAt: true },
      orderBy: { id: 'desc' },
      take: 2,
    });
    const chunks = last && last.id !== this.#publication ? new Map<string, Chunk>() : this.#chunks;
    const files = new Map([...this.files].filter(([name]) => chunks === this.#chunks && !name.endsWith('.crt')));
    for (const feed of last && chunks !== this.#chunks ? await tx.feed.findMany({ omit: { roll: true } }) : []) {
      const parts: Chunk[] = [];
      for (const digest of feed.chunks) {
        const chunk = chunks.get(digest) ?? this.#chunks.get(digest) ?? (await readChunk(tx, digest));
        parts.push(chunk);
        chunks.set(digest, chunk);
      }
      const modified = last?.createdAt ?? new Date();
      files.set(feed.name, {
        mediaType: feed.name.endsWith('.json') ? 'application/json' : metadataType,
        etag: feed.sha256,
        modified,
        isOnlyOfItsSecond: !sameSecond(modified, previous?.createdAt),
        plain: () => parts.map(({ plain }) => plain),
        gzip: asGzip(parts, feed.crc),
      });
    }
    // Announcing or retiring a certificate changes the files without a publication.
    const { since } = (await tx.rolloverCertificate.aggregate({ _max: { since: true } }))._max;
    const modified = last ? new Date(Math.max(Number(last.createdAt), Number(since))) : new Date();
    for (const [name, pem] of await certificateFiles(tx)) {
      const about = { mediaType: 'application/x-pem-file', etag: sha256(pem), modified };
      files.set(name, { ...about, isOnlyOfItsSecond: false, plain: () => [Buffer.from(pem)] });
    }
    const { changes, version } = await this.#readEntities(tx);

    [this.files, this.#chunks, this.#publication, this.#version] = [files, chunks, last?.id ?? 0, version];
    for (const [id, entity] of changes) {
      if (entity) this.entities.set(id, entity);
      else this.entities.delete(id);
    }
  }

  async #readEntities(tx: Transaction): Promise<{ changes: Map<string, ServedEntity | null>; version: bigint }> {
    const changes = new Map<string, ServedEntity | null>();
    for (let version = this.#version; ;) {
      const rows = await tx.signedEntity.findMany({
        where: { version: { gt: version } },
        orderBy: { version: 'asc' },
        take: 500,
      });
      for (const { id, entityID, body, signedAt, validUntil } of rows) {
        let plain: Uint8Array[] | undefined;
        changes.set(
          id,
          body && {
            entityID,
            validUntil,
            mediaType: metadataType,
            etag: sha256(body),
            modified: signedAt,
            isOnlyOfItsSecond: !sameSecond(signedAt, this.entities.get(id)?.modified),
            plain: () => (plain ??= [gunzipSync(body)]),
            gzip: [body],
          },
        );
      }
      version = rows.at(-1)?.version ?? version;
      if (rows.length < 500) return { changes, version };
    }
  }
}
