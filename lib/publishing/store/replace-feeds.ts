import { audit } from '@/lib/audit/audit';
import { headStatement } from '@/lib/audit/signed-head';
import type { Transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { markPublished } from '@/lib/registry/requests/mark-published';
import { daysAfter } from '@/lib/text/dates';
import { exportFeed, feedsOf, validDays } from '../feeds/definitions';
import { publishedIn } from '../hold/shrinkage';
import type { FeedEntity, Publication } from '../prepare/publication';
import { sourceOf } from '../select/cache-key';
import { recordExclusions } from './record-exclusions';
import { updateSignedEntities } from './signed-entities';
import { writeFeeds } from './write-feeds';

/** Ends the listing of each revision that this publication lacks, and begins one for each that is new in it. */
async function recordListings(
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

/** Signs and stores every feed, and records what was published. Nothing is visible until the transaction commits. */
export async function replaceFeeds(tx: Transaction, publication: Publication): Promise<void> {
  const { key, plan, entities, unsafe, requests, now } = publication;
  const validUntil = daysAfter(now, validDays);
  const { seq: auditSeq, hash: auditHash } = await tx.auditHead.findFirstOrThrow();
  const { id } = await tx.publication.create({ data: { createdAt: now, validUntil, inputs: plan.digest } });
  const statement = headStatement({ id, auditSeq, auditHash });

  const wasExported = await publishedIn(tx, exportFeed);
  const { digests, placeholders } = await writeFeeds(tx, publication, id, statement);
  const auditSignature = (await key.sign(Buffer.from(statement))).toString('base64');
  await tx.publication.update({
    where: { id },
    data: { digests, placeholders, auditSeq, auditHash, auditSignature, certificate: key.certificate.toString() },
  });
  await updateSignedEntities(tx, key, entities, now);
  const listed = plan.own.filter(({ cacheKey }) => !unsafe.some((one) => one.cacheKey === cacheKey));
  await recordListings(tx, id, listed);
  await recordExclusions(tx, publication, wasExported);
  await enqueue(tx, 'sign', {});

  await audit(tx, null, 'feeds.signed', {
    after: { publication: id, entities: listed.length, validUntil: validUntil.toISOString(), ...digests },
  });
  const released = new Set(requests.map(({ revisionDigest }) => revisionDigest));
  const byRevision = new Map<string | null, FeedEntity>();
  for (const entity of entities) {
    const { contentDigest } = sourceOf(entity.cacheKey);
    if (released.has(contentDigest)) byRevision.set(contentDigest, entity);
  }
  await markPublished(tx, requests, id, (revision) => {
    const entity = byRevision.get(revision);
    return entity ? feedsOf(plan.feeds, entity) : [];
  });
}
