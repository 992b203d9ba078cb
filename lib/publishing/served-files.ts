import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';

export interface ServedFile {
  mediaType: string;
  etag: string;
  body: Uint8Array;
}

/** The files under /metadata/, by name. It reads a feed's body only where `known` does not have it already. */
export async function loadServedFiles(known: Map<string, ServedFile>): Promise<Map<string, ServedFile>> {
  return db().$transaction(
    async (tx) => {
      const files = new Map<string, ServedFile>();
      for (const { name, sha256: digest } of await tx.feed.findMany({ select: { name: true, sha256: true } })) {
        const etag = `"${digest}"`;
        const cached = known.get(name);
        const { body } = cached?.etag === etag ? cached : await tx.feed.findUniqueOrThrow({ where: { name } });
        files.set(name, { mediaType: 'application/samlmetadata+xml', etag, body });
      }
      const certificate = (await tx.federation.findFirst())?.signingCertificate;
      if (certificate)
        files.set('signing.crt', {
          mediaType: 'application/x-pem-file',
          etag: `"${sha256(certificate)}"`,
          body: Buffer.from(certificate),
        });
      return files;
    },
    // One snapshot, so that the feeds in service always come from one publication.
    { isolationLevel: 'RepeatableRead' },
  );
}
