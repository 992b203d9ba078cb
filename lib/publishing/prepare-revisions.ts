import type { Transaction } from '@/lib/db/client';
import { digestOf } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { publishedForm } from '@/lib/metadata/published-form';
import { type Federation, practiceStatements } from '@/lib/registry/federation/get-federation';
import { revisionDigest } from '@/lib/registry/requests/revision';
import type { Review, Submission } from '@/lib/registry/requests/submission';
import { type Prepared, prepareEntity } from './prepared-entity';

/** Raise it when the published form of a revision changes, so that every stored one is made anew. */
const formVersion = 1;

/** Gives the `input` of a revision's published form, under these settings. */
export function revisionInputs(federation: Federation): (digest: string) => string {
  const dress = digestOf([formVersion, federation.registrationAuthority, practiceStatements(federation)]).slice(0, 16);
  return (digest) => `${digest} ${dress}`;
}

/** The signer takes nothing on trust: each revision must still have the digest that its approval names. */
export async function prepareRevisions(
  tx: Transaction,
  federation: Federation,
  digests: string[],
): Promise<Prepared[]> {
  const rows = await tx.revision.findMany({
    where: { digest: { in: digests } },
    select: {
      digest: true,
      xml: true,
      submission: true,
      decision: { select: { verdict: true, review: true } },
      request: { select: { entity: { select: { entityID: true, registeredAt: true } } } },
    },
  });
  const inputOf = revisionInputs(federation);
  const prepared = [];
  for (const { digest, xml, decision, request, ...row } of rows) {
    const { entityID, registeredAt } = request.entity;
    const submission = row.submission as unknown as Submission;
    const isApproved = decision?.verdict === 'approved' && submission.kind !== 'removal';
    if (!registeredAt || !isApproved || revisionDigest({ xml, submission }) !== digest)
      throw new Refusal(
        'unavailable',
        `The stored revision of ${entityID} is not the one that was approved. Nothing was signed.`,
      );
    const published = publishedForm(xml, {
      authority: federation.registrationAuthority,
      instant: registeredAt,
      policies: practiceStatements(federation),
      granted: (decision.review as unknown as Review).granted,
    });
    prepared.push(await prepareEntity(inputOf(digest), published, submission.interfederation));
  }
  return prepared;
}
