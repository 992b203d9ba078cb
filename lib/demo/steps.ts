import { type Actor, findActor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { StaffRole, Verdict } from '@/lib/db/generated/enums';
import { found } from '@/lib/errors';
import type { DraftForm } from '@/lib/registry/requests/drafts/form-schema';
import { addDocument } from '@/lib/registry/uploads/add-document';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { chooseProof } from '@/lib/registry/organisations/choose-proof';
import { createOrganisation } from '@/lib/registry/organisations/create-organisation';
import { neededDocuments } from '@/lib/registry/organisations/documents/needed-documents';
import { type DecideInput, decideRequest } from '@/lib/registry/requests/review/decide-request';
import { emptyForm } from '@/lib/registry/requests/drafts/draft-form';
import { previewSubmission } from '@/lib/registry/requests/drafts/preview-submission';
import { saveDraft } from '@/lib/registry/requests/drafts/save-draft';
import { startRequest } from '@/lib/registry/requests/drafts/start-request';
import { submitRequest } from '@/lib/registry/requests/drafts/submit-request';
import { normalFormSummary } from '@/lib/registry/revisions/normal-form-summary';

// What people do on the pages, through the same use cases.

export interface Submitted {
  requestId: string;
  revisionDigest: string;
}

const samplePdf = `%PDF-1.4
1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj
2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj
3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 595 842]>> endobj
trailer <</Root 1 0 R>>
%%EOF
`;

export async function person(email: string, roles?: StaffRole[]): Promise<Actor> {
  await db().user.upsert({ where: { email }, create: { email, roles }, update: { roles } });
  return found(await findActor(email), 'person');
}

/** An organisation with all its documents. Returns its representative. */
export async function join(legalName: string, domain: string): Promise<Actor> {
  const organisationId = await createOrganisation(await person(`it@${domain}`), {
    legalName,
    website: `https://${domain}`,
  });
  const actor = await person(`it@${domain}`);
  const { paperwork } = await getProfile();
  const proofKind = paperwork.proofs[0]?.id ?? null;
  if (proofKind) await chooseProof(actor, { organisationId, proofKind });
  for (const { id: kind } of neededDocuments(paperwork, proofKind)) {
    await addDocument(actor, {
      organisationId,
      requestId: null,
      kind,
      subject: '',
      file: new File([samplePdf], `${kind}.pdf`),
    });
  }
  return actor;
}

/** A draft with its form filled in. Returns the request's id. */
export async function draft(actor: Actor, text: string, changes: Partial<DraftForm> = {}): Promise<string> {
  const { fields, attestations } = (await getProfile()).paperwork;
  const form: DraftForm = {
    ...emptyForm,
    answers: Object.fromEntries(
      fields
        .filter(({ type, prefill }) => type !== 'scope' && !prefill)
        .map(({ id, choices }) => [id, choices?.[0]?.value ?? 'To send reminders by email.']),
    ),
    scopeEvidence: Object.fromEntries((await normalFormSummary(text)).scopes.map(({ value }) => [value, 'registrant'])),
    attested: attestations.map(({ requirement }) => requirement),
    ...changes,
  };
  const requestId = await startRequest(actor, { organisationId: found(actor.organisationIds[0], 'organisation') });
  await saveDraft(actor, { requestId, version: 0, text, form });
  return requestId;
}

export async function submit(actor: Actor, requestId: string): Promise<Submitted> {
  const submitted = { requestId, revisionDigest: (await previewSubmission(actor, { requestId })).digest };
  await submitRequest(actor, submitted);
  return submitted;
}

export async function decide(
  reviewer: Actor,
  submitted: Submitted,
  verdict: Verdict,
  more: Partial<DecideInput> = {},
): Promise<void> {
  const checked = (await getProfile()).paperwork.reviews.map(({ requirement }) => requirement);
  await decideRequest(reviewer, { ...submitted, verdict, reason: '', checked, granted: [], rulings: [], ...more });
}
