import type { Transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { publishedForm } from '@/lib/metadata/published-form';
import { isExported } from '@/lib/registry/entities/export-errors';
import { type Federation, practiceStatements } from '@/lib/registry/federation/get-federation';
import { revisionDigest } from '@/lib/registry/requests/revision';
import type { Review, Submission } from '@/lib/registry/requests/submission';
import type { FeedMember } from './feeds';

export interface ReleasedEntity extends FeedMember {
  key: string;
  digest: string;
  /** The published form. */
  xml: string;
}

const inFeeds = { releasedDigest: { not: null }, suspendedAt: null };

export async function releasedDigests(tx: Transaction): Promise<string[]> {
  const entities = await tx.entity.findMany({
    where: inFeeds,
    select: { releasedDigest: true },
  });
  return entities.flatMap(({ releasedDigest }) => releasedDigest ?? []);
}

/** The signer takes nothing on trust: each revision must still have the digest that its approval names. */
export async function releasedEntities(tx: Transaction, federation: Federation): Promise<ReleasedEntity[]> {
  const rows = await tx.entity.findMany({
    where: inFeeds,
    include: { released: { include: { revision: { select: { xml: true, submission: true } } } } },
    orderBy: { entityID: 'asc' },
  });

  const entities: ReleasedEntity[] = [];
  for (const { key, entityID, roles, registeredAt, released: decision } of rows) {
    const xml = decision?.revision.xml ?? '';
    const submission = decision?.revision.submission as unknown as Submission;
    if (
      !registeredAt ||
      decision?.verdict !== 'approved' ||
      revisionDigest({ xml, submission }) !== decision.revisionDigest
    ) {
      throw new Refusal(
        'unavailable',
        `The stored revision of ${entityID} is not the one that was approved. Nothing was signed.`,
      );
    }
    const registration = {
      authority: federation.registrationAuthority,
      instant: registeredAt,
      policies: practiceStatements(federation),
      granted: (decision.review as unknown as Review).granted,
    };
    entities.push({
      key,
      digest: decision.revisionDigest,
      roles,
      interfederation: await isExported({ xml, submission }),
      xml: publishedForm(xml, registration),
    });
  }
  return entities;
}
