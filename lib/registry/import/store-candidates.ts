import { randomUUID } from 'node:crypto';
import { auditAll, type AuditEntry } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { checkEntity } from '@/lib/compliance/check-entity';
import type { Report } from '@/lib/compliance/model/report';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { asJson } from '@/lib/db/as-json';
import type { Transaction } from '@/lib/db/client';
import type { Organisation } from '@/lib/db/generated/client';
import { insertAll } from '@/lib/db/insert-all';
import { sha256 } from '@/lib/digest';
import { emptyForm, exportedByDefault } from '@/lib/registry/requests/drafts/draft-form';
import { changeStatus } from '@/lib/registry/requests/move-request';
import { complianceStatus } from '@/lib/registry/revisions/compliance-status';
import { entityColumns, fingerprintsIn } from '@/lib/registry/revisions/entity-columns';
import { revisionDigest } from '@/lib/registry/revisions/revision';
import { bareSubmission, contextOf, type Review, type Submission } from '@/lib/registry/revisions/submission';
import type { Candidate } from './read-candidate';

/** A candidate as the revision that it becomes. It keeps no tree. */
export interface Prepared extends Omit<Candidate, 'entity'> {
  key: string;
  digest: string;
  submission: Submission;
  report: Report;
}

export function prepare({ entity, ...candidate }: Candidate, owner: Candidate['owner'], profile: Profile): Prepared {
  const submission: Submission = {
    ...bareSubmission(owner),
    requestId: randomUUID(),
    kind: 'import',
    profile: profile.name,
    sourceDigest: sha256(candidate.source),
    interfederation: exportedByDefault(candidate.summary),
    categories: candidate.categories.map((category) => ({ ...category, label: category.uri })),
  };
  const options = { profile, now: new Date(), context: contextOf(submission), unnamed: true, findingsOnly: true };
  const report = checkEntity(entity, options, () => ({ line: 0, column: 0 }));
  const digest = revisionDigest({ xml: candidate.xml, submission });
  return { ...candidate, owner, key: randomUUID(), digest, submission, report };
}

export function countOf({ report }: Prepared, severity: string): number {
  return report.findings.filter((finding) => finding.severity === severity).length;
}

function eventsOf(
  { key, digest: revision, submission, summary, report, categories }: Prepared,
  organisationId: string,
): AuditEntry[] {
  const subject = { organisationId, entityKey: key, requestId: submission.requestId };
  const { entityID, keyFingerprints: keys, scopes } = entityColumns(summary);
  const findings = [...new Set(report.findings.map(({ severity, requirement }) => `${severity} ${requirement}`))];
  const approved = { status: 'approved', revision };
  return [
    ['entity.imported', { ...subject, after: { entityID, keys, scopes, findings, revision } }],
    ['request.approved', { ...subject, after: { ...approved, granted: categories.map(({ uri }) => uri) } }],
    ['request.released', { ...subject, before: approved, after: { status: 'released', revision } }],
  ];
}

/** Stores each entity as a request that this admin submitted, approved and released. It sends no email. */
export async function storeCandidates(
  tx: Transaction,
  actor: Actor,
  batch: (Prepared & { organisation: Organisation })[],
): Promise<void> {
  const now = new Date();
  await insertAll(
    tx,
    'Entity',
    batch.map(({ key, organisation, summary, report, registeredAt }) => ({
      ...entityColumns(summary),
      ...complianceStatus(report, [], now),
      key,
      organisationId: organisation.id,
      claim: sha256(summary.entityID),
      imported: true,
      registeredAt: registeredAt ?? now,
      confirmedAt: now,
    })),
  );
  await insertAll(
    tx,
    'Request',
    batch.map(({ key, submission }) => ({
      id: submission.requestId,
      kind: 'import',
      entityKey: key,
      openFor: key,
      draftForm: asJson(emptyForm),
    })),
  );
  await insertAll(
    tx,
    'Revision',
    batch.map((one) => ({
      digest: one.digest,
      requestId: one.submission.requestId,
      source: one.source,
      xml: one.xml,
      submission: asJson(one.submission),
      fingerprints: fingerprintsIn(one.summary),
      errors: countOf(one, 'error'),
      warnings: countOf(one, 'warning'),
      submittedById: actor.id,
    })),
  );
  await insertAll(
    tx,
    'Decision',
    batch.map(({ digest, categories }) => ({
      revisionDigest: digest,
      verdict: 'approved',
      reason: 'Imported as it was published.',
      review: asJson({ checked: [], granted: categories, rulings: [] } satisfies Review),
      reviewerId: actor.id,
    })),
  );
  const requests = batch.map(({ submission, digest }) => ({ id: submission.requestId, revisionDigest: digest }));
  await changeStatus(tx, requests, 'draft', 'released');
  await tx.$executeRaw`
    UPDATE "Entity" SET "releasedDigest" = "revisionDigest"
    FROM "Request" WHERE key = "entityKey" AND id = ANY(${requests.map(({ id }) => id)}::uuid[])`;
  const events = batch.flatMap((one) => eventsOf(one, one.organisation.id));
  await auditAll(tx, actor, events);
}
