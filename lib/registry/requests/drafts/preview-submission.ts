import type { Actor } from '@/lib/auth/actor';
import { reasonFor } from '@/lib/compliance/model/identity';
import { db, type Transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import { MetadataError } from '@/lib/metadata/error';
import { normalForm } from '@/lib/metadata/forms/normal-form';
import { listDocuments } from '@/lib/registry/organisations/documents/list-documents';
import { provedDomains } from '@/lib/registry/organisations/domains/proved-domains';
import { assess, type Assessment } from '@/lib/registry/revisions/assess';
import { compareWithBase, type Comparison } from '@/lib/registry/revisions/compare-revisions';
import { readRevision, type RevisionContent, revisionDigest } from '@/lib/registry/revisions/revision';
import type { Submission } from '@/lib/registry/revisions/submission';
import { normalFormSummary } from '@/lib/registry/revisions/normal-form-summary';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { type LoadedRequest, loadRequest, type RequestInput } from '../lock-request';
import { assertEditable } from '../move-request';
import { composeSubmission } from './compose-submission';
import { readDraft } from './open-draft';

export interface Preview extends RevisionContent {
  digest: string;
  assessment: Assessment;
  /** For a change: the comparison with the released revision. */
  comparison: Comparison | null;
}

/** Builds the revision that the draft would become. The same draft gives the same digest. */
export async function prepareRevision(tx: Transaction, request: LoadedRequest): Promise<Preview> {
  assertEditable(request);
  const profile = await getProfile(tx);
  const draft = await readDraft(tx, request);
  const source = draft.text;
  const read = await readSummary(source);
  if (read instanceof MetadataError)
    throw new Refusal('invalid', `The metadata cannot be submitted yet. ${read.message}`);
  const xml = normalForm(source);

  const { kind, purpose } = request;
  const { organisation, releasedDigest } = request.entity;
  const base = releasedDigest ? await readRevision(tx, releasedDigest) : undefined;
  const submission: Submission = {
    requestId: request.id,
    sequence: (await tx.revision.count({ where: { requestId: request.id } })) + 1,
    ...(kindOf(request).effect !== 'register' && releasedDigest && { kind, base: releasedDigest, purpose }),
    profile: profile.name,
    sourceDigest: sha256(source),
    ...composeSubmission({
      paperwork: profile.paperwork,
      entity: await normalFormSummary(xml),
      draft,
      organisation,
      organisationDocuments: await listDocuments(tx, organisation.id, null),
      domains: await provedDomains(tx, organisation.id),
      base: base && {
        granted: base.decision?.review.granted ?? [],
        claimed: (await normalFormSummary(base.xml)).categories,
      },
    }),
    exceptions: [],
  };
  const assessment = await assess(tx, profile, request.entity, { source, xml, submission });
  for (const error of assessment.errors) {
    const { key, fault, requirement, message, exceptable, evidence } = error;
    const reason = reasonFor(error, draft.form.exceptions).trim();
    if (exceptable && reason && !submission.exceptions.some((asked) => asked.key === key)) {
      submission.exceptions.push({ key, fault, requirement, message, reason, ...(evidence && { evidence: true }) });
    }
  }
  const content = { source, xml, submission };
  const comparison = await compareWithBase(tx, content);
  return { ...content, assessment, comparison, digest: revisionDigest(content) };
}

export async function previewSubmission(actor: Actor, { requestId }: RequestInput): Promise<Preview> {
  return prepareRevision(db(), await loadRequest(db(), actor, 'organisation.act', requestId));
}
