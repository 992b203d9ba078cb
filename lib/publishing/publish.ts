import { audit } from '@/lib/audit/audit';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { digestOf, sha256 } from '@/lib/digest';
import {
  type Federation,
  findFederation,
  getFederation,
  practiceStatements,
} from '@/lib/registry/federation/get-federation';
import { markPublished, releasedRequests } from '@/lib/registry/requests/mark-published';
import type { SigningKey } from '@/lib/trust/signing-key';
import { signAggregate } from './aggregate';
import { federationKey } from './federation-key';
import { feeds, feedsOf, feedUrl, validDays } from './feeds';
import { recordListings } from './record-listings';
import { releasedDigests, releasedEntities } from './released-entities';

const hour = 3_600_000;
// An hour short of a day, so that a schedule which looks several times an hour signs at least daily.
const resignAfter = 23 * hour;

function inputsOf(federation: Federation, revisions: string[]): string {
  const { baseUrl, registrationAuthority, signingCertificate } = federation;
  return digestOf({
    baseUrl,
    registrationAuthority,
    signingCertificate,
    policies: practiceStatements(federation),
    revisions: revisions.toSorted(),
  });
}

async function isDue(tx: Transaction, federation: Federation, now: Date): Promise<boolean> {
  const revisions = await releasedDigests(tx);
  const last = await tx.publication.findFirst({ orderBy: { id: 'desc' } });
  if (await tx.request.findFirst({ where: { status: 'released' }, select: { id: true } })) return true;
  if (!last) return revisions.length > 0;
  return last.inputs !== inputsOf(federation, revisions) || now.getTime() - last.createdAt.getTime() >= resignAfter;
}

async function replaceFeeds(tx: Transaction, federation: Federation, key: SigningKey, createdAt: Date): Promise<void> {
  const requests = await releasedRequests(tx);
  const entities = await releasedEntities(tx, federation);
  const validUntil = new Date(createdAt.getTime() + validDays * 24 * hour);
  const inputs = inputsOf(
    federation,
    entities.map(({ digest }) => digest),
  );
  const { id: publicationId } = await tx.publication.create({ data: { createdAt, validUntil, inputs } });

  await tx.feed.deleteMany();
  const signed: Record<string, string> = {};
  for (const feed of feeds) {
    const members = entities.filter((entity) => feed.holds(entity)).map(({ xml }) => xml);
    // An aggregate with no entity is not valid against the schema.
    if (members.length === 0) continue;
    const name = feedUrl(federation.baseUrl, feed.name);
    const body = signAggregate(key, {
      name,
      publisher: federation.registrationAuthority,
      createdAt,
      validUntil,
      entities: members,
    });
    const digest = sha256(body);
    await tx.feed.createMany({
      data: { name: feed.name, publicationId, entityCount: members.length, sha256: digest, body },
    });
    signed[feed.name] = digest;
  }

  await recordListings(tx, publicationId, entities);
  await audit(tx, null, 'feeds.signed', {
    after: { publication: publicationId, entities: entities.length, validUntil: validUntil.toISOString(), ...signed },
  });
  await markPublished(tx, requests, publicationId, new Map(entities.map((entity) => [entity.digest, feedsOf(entity)])));
}

/**
 * Signs the feeds anew if anything in them has changed, or a day has passed. All feeds change in one transaction, so
 * a failure leaves the last good ones in service. Staff see its cause until a publication succeeds.
 */
export async function publish(now = new Date()): Promise<void> {
  if (!(await findFederation())) return;
  try {
    const key = await federationKey(now);
    await transaction(async (tx) => {
      await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('fedreg.publish'))`;
      const federation = await getFederation(tx);
      if (await isDue(tx, federation, now)) await replaceFeeds(tx, federation, key, now);
    });
  } catch (error) {
    await db().federation.updateMany({
      data: { publicationFailure: error instanceof Error ? error.message : String(error) },
    });
    throw error;
  }
  await db().federation.updateMany({
    where: { publicationFailure: { not: null } },
    data: { publicationFailure: null },
  });
}
