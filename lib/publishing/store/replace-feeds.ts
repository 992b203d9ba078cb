import { audit } from '@/lib/audit/audit';
import { headStatement } from '@/lib/audit/signed-head';
import type { Transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { daysAfter } from '@/lib/text/dates';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { markPublished, type ReleasedRequest } from '@/lib/registry/requests/mark-published';
import type { SigningKey } from '@/lib/trust/signing-key';
import { sourceOf } from '../select/cache-key';
import type { Contents, Member, Plan } from '../prepare/contents';
import { exportFeed, feedsOf, validDays } from '../feeds/definitions';
import { recordExclusions } from './record-exclusions';
import { recordListings } from './record-listings';
import { publishedIn } from '../hold/shrinkage';
import { updateSignedEntities } from './signed-entities';
import { writeFeeds } from './write-feeds';

export interface Edition extends Contents {
  federation: Federation;
  key: SigningKey;
  plan: Plan;
  /** The released requests that it carries out. */
  requests: ReleasedRequest[];
  now: Date;
}

/** Signs and stores every feed, and records what went out. None of it shows until the transaction commits. */
export async function replaceFeeds(tx: Transaction, edition: Edition): Promise<void> {
  const { key, plan, members, unsafe, requests, now } = edition;
  const validUntil = daysAfter(now, validDays);
  const { seq: auditSeq, hash: auditHash } = await tx.auditHead.findFirstOrThrow();
  const { id } = await tx.publication.create({ data: { createdAt: now, validUntil, inputs: plan.digest } });
  const statement = headStatement({ id, auditSeq, auditHash });

  const wasExported = await publishedIn(tx, exportFeed);
  const { digests, placeholders } = await writeFeeds(tx, edition, id, statement);
  const auditSignature = (await key.sign(Buffer.from(statement))).toString('base64');
  await tx.publication.update({
    where: { id },
    data: { digests, placeholders, auditSeq, auditHash, auditSignature, certificate: key.certificate.toString() },
  });
  await updateSignedEntities(tx, key, members, now);
  const listed = plan.own.filter(({ cacheKey }) => !unsafe.some((one) => one.cacheKey === cacheKey));
  await recordListings(tx, id, listed);
  await recordExclusions(tx, edition, wasExported);
  await enqueue(tx, 'sign', {});

  await audit(tx, null, 'feeds.signed', {
    after: { publication: id, entities: listed.length, validUntil: validUntil.toISOString(), ...digests },
  });
  const released = new Set(requests.map(({ revisionDigest }) => revisionDigest));
  const byRevision = new Map<string | null, Member>();
  for (const member of members) {
    const { contentDigest } = sourceOf(member.cacheKey);
    if (released.has(contentDigest)) byRevision.set(contentDigest, member);
  }
  await markPublished(tx, requests, id, (revision) => {
    const member = byRevision.get(revision);
    return member ? feedsOf(plan.feeds, member) : [];
  });
}
