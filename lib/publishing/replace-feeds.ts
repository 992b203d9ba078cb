import { audit } from '@/lib/audit/audit';
import { headStatement } from '@/lib/audit/signed-head';
import type { Transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { daysAfter, earliest } from '@/lib/metadata/time';
import { cacheHours } from '@/lib/registry/entities/periods';
import type { Federation } from '@/lib/registry/federation/get-federation';
import { markPublished, type ReleasedRequest } from '@/lib/registry/requests/mark-published';
import type { SigningKey } from '@/lib/trust/signing-key';
import { chunkWriter } from './chunks';
import type { Member, Plan } from './contents';
import { aggregateParts, discoveryParts } from './feed-body';
import { feedsOf, feedUrl, holds, validDays } from './feeds';
import { contentOf } from './prepared-entity';
import { recordListings } from './record-listings';
import { rollOf } from './shrinkage';
import { updateSignedEntities } from './signed-entities';

export interface Edition {
  federation: Federation;
  key: SigningKey;
  plan: Plan;
  members: Member[];
  /** The released requests that it carries out. */
  requests: ReleasedRequest[];
  now: Date;
}

/** Returns each feed's digest, by its name. */
async function writeFeeds(
  tx: Transaction,
  edition: Edition,
  publicationId: number,
  statement: string,
): Promise<Record<string, string>> {
  const { federation, key, plan, members, now } = edition;
  const validUntil = daysAfter(now, validDays);
  // An upstream's entities leave when its copy expires. Consumers then have one cache period to learn of that.
  const combinedUntil = earliest(
    validUntil,
    ...plan.upstreams.map((one) => daysAfter(one.validUntil, cacheHours / 24)),
  );
  const writer = await chunkWriter(tx);
  const digests: Record<string, string> = {};

  await tx.feed.deleteMany();
  for (const feed of plan.feeds) {
    const { name, combined } = feed;
    const held = members.filter((member) => holds(feed, member));
    const isDiscovery = name.endsWith('.json');
    // An aggregate with no entity is not valid against the schema.
    if (held.length === 0 && !isDiscovery) continue;
    const about = {
      name: feedUrl(federation.baseUrl, name),
      publisher: federation.registrationAuthority,
      publicationId: statement,
      createdAt: now,
      validUntil: combined ? combinedUntil : validUntil,
    };
    const body = await writer.write(isDiscovery ? discoveryParts(held) : await aggregateParts(key, about, held));
    await tx.feed.createMany({
      data: {
        name,
        publicationId,
        entityCount: held.length,
        validUntil: about.validUntil,
        roll: rollOf(held),
        ...body,
      },
    });
    digests[name] = body.sha256;
  }
  await writer.finish();
  return digests;
}

/** Signs and stores every feed, and records what went out. None of it shows until the transaction commits. */
export async function replaceFeeds(tx: Transaction, edition: Edition): Promise<void> {
  const { key, plan, members, requests, now } = edition;
  const validUntil = daysAfter(now, validDays);
  const { seq: auditSeq, hash: auditHash } = await tx.auditHead.findFirstOrThrow();
  const { id } = await tx.publication.create({ data: { createdAt: now, validUntil, inputs: plan.digest } });
  const statement = headStatement({ id, auditSeq, auditHash });

  const digests = await writeFeeds(tx, edition, id, statement);
  const auditSignature = (await key.sign(Buffer.from(statement))).toString('base64');
  await tx.publication.update({
    where: { id },
    data: { digests, auditSeq, auditHash, auditSignature, certificate: key.certificate.toString() },
  });
  await updateSignedEntities(tx, key, members, now);
  await recordListings(tx, id, plan.own);
  await enqueue(tx, 'sign', {});

  await audit(tx, null, 'feeds.signed', {
    after: { publication: id, entities: plan.own.length, validUntil: validUntil.toISOString(), ...digests },
  });
  const released = new Set(requests.map(({ revisionDigest }) => revisionDigest));
  const byRevision = new Map<string | null, Member>();
  for (const member of members)
    if (released.has(contentOf(member.input))) byRevision.set(contentOf(member.input), member);
  await markPublished(tx, requests, id, (revision) => {
    const member = byRevision.get(revision);
    return member ? feedsOf(plan.feeds, member) : [];
  });
}
