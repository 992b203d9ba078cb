import { attestationsFor, forRoles, type Paperwork } from '@/lib/compliance/model/paperwork';
import type { Organisation } from '@/lib/db/generated/client';
import type { EntityCategory, EntitySummary } from '@/lib/metadata/entity/summary';
import type { DocumentInfo } from '@/lib/registry/organisations/documents/list-documents';
import { neededDocuments } from '@/lib/registry/organisations/documents/needed-documents';
import type { ProvedDomain } from '@/lib/registry/organisations/domains/proved-domains';
import type { Submission } from '@/lib/registry/revisions/submission';
import { type CompletedForm, completeForm } from './draft-form';
import type { DraftContent } from './open-draft';

interface Parts {
  paperwork: Paperwork;
  entity: EntitySummary;
  draft: DraftContent;
  organisation: Organisation;
  organisationDocuments: DocumentInfo[];
  domains: ProvedDomain[];
  /** The categories of the released revision: those that it was granted, and those that its metadata claims. */
  base?: Record<'granted' | 'claimed', EntityCategory[]>;
}

function answers({ paperwork, entity }: Parts, form: CompletedForm): Submission['answers'] {
  return forRoles(paperwork.fields, entity.roles).map(({ id, label, type, choices }) => {
    const value = form.answers[id]?.trim() ?? '';
    const chosen = choices?.find((choice) => choice.value === value)?.label;
    return { id, label, value, text: type === 'checkbox' ? (value === 'yes' ? 'Yes' : 'No') : (chosen ?? value) };
  });
}

const has = (list: EntityCategory[], { attribute, uri }: EntityCategory): boolean =>
  list.some((one) => one.attribute === attribute && one.uri === uri);

/** The categories that are ticked in the form, claimed in the metadata but not in the form, or granted before. */
function categories({ paperwork, entity, draft, base }: Parts, form: CompletedForm): Submission['categories'] {
  const offered = forRoles(paperwork.categories, entity.roles);
  const isClaimed = (one: EntityCategory): boolean => has(entity.categories, one);
  const isGivenUp = (one: EntityCategory): boolean =>
    draft.form.categories[one.uri] === false ||
    (!isClaimed(one) && !has(offered, one) && has([...paperwork.categories, ...(base?.claimed ?? [])], one));
  const granted = base?.granted.filter((one) => !isGivenUp(one)) ?? [];
  // One box covers both membership and support of a category. A change that has one gains the other only by a claim.
  const isGain = (one: EntityCategory): boolean =>
    granted.some(({ uri }) => uri === one.uri) && !has(granted, one) && !isClaimed(one);
  const ticked = offered.filter((one) => form.categories.includes(one.uri) && !isGain(one));
  const unoffered = entity.categories.filter(({ uri }) => !offered.some((category) => category.uri === uri));
  const held = granted.filter((one) => !has([...offered, ...unoffered], one));
  return [
    ...ticked.map(({ attribute, uri, label }) => ({ attribute, uri, label })),
    ...[...unoffered, ...held].map((one) => ({ ...one, label: one.uri })),
  ];
}

/** Only the documents that the current form needs. */
function documents(
  { paperwork, draft, organisation, organisationDocuments }: Parts,
  form: CompletedForm,
): Submission['documents'] {
  const needed = neededDocuments(paperwork, organisation.proofKind);
  const isCalledFor = ({ kind, subject }: DocumentInfo): boolean => {
    if (kind === paperwork.scopeLetter) return form.scopeEvidence[subject] === 'letter';
    const claims = paperwork.categories.filter(({ document }) => document === kind);
    return claims.length === 0 || claims.some(({ uri }) => form.categories.includes(uri));
  };
  return [
    ...organisationDocuments.filter(({ kind }) => needed.some(({ id }) => id === kind)),
    ...draft.documents.filter(isCalledFor),
  ].flatMap((document) =>
    paperwork.documents
      .filter(({ id }) => id === document.kind)
      .map(({ label, owner }) => ({ ...document, label, owner })),
  );
}

/** Turns a draft's form into a submission, with the profile's labels. */
export function composeSubmission(
  parts: Parts,
): Omit<Submission, 'requestId' | 'sequence' | 'profile' | 'sourceDigest' | 'exceptions'> {
  const { paperwork, entity, organisation, domains } = parts;
  const proved = domains.map(({ name }) => name);
  const form = completeForm(parts.draft.form, entity, paperwork, proved);
  const proof = paperwork.proofs.find(({ id }) => id === organisation.proofKind);
  return {
    organisation: {
      legalName: organisation.legalName,
      website: organisation.website,
      proof: proof ? { id: proof.id, label: proof.label } : null,
      domains: domains.map(({ name, method, provedAt }) => ({ name, method, provedAt: provedAt.toISOString() })),
    },
    answers: answers(parts, form),
    scopeEvidence: form.scopeEvidence,
    interfederation: form.interfederation,
    categories: categories(parts, form),
    attestations: attestationsFor(paperwork, entity.roles)
      .filter(({ requirement }) => form.attested.includes(requirement))
      .map(({ requirement, text }) => ({ requirement, text })),
    documents: documents(parts, form),
  };
}
