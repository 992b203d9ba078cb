import type { Transaction } from '@/lib/db/client';

/** Ends the listing of each revision that this publication lacks, and begins one for each that is new in it. */
export async function recordListings(
  tx: Transaction,
  publicationId: number,
  entities: { key: string; digest: string }[],
): Promise<void> {
  const [keys, digests] = [entities.map(({ key }) => key), entities.map(({ digest }) => digest)];
  await tx.$executeRaw`
    UPDATE "Listing" SET "untilId" = ${publicationId}
    WHERE "untilId" IS NULL AND "revisionDigest" NOT IN (SELECT unnest(${digests}::text[]))`;
  await tx.$executeRaw`
    INSERT INTO "Listing" ("entityKey", "revisionDigest", "fromId")
    SELECT key, digest, ${publicationId} FROM unnest(${keys}::uuid[], ${digests}::text[]) AS entity(key, digest)
    WHERE digest NOT IN (SELECT "revisionDigest" FROM "Listing" WHERE "untilId" IS NULL)`;
}
