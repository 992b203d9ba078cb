import type { CheckContext, FormContext } from '@/lib/compliance/model/context';
import type { Statement } from '@/lib/compliance/model/paperwork';
import type { Finding } from '@/lib/compliance/model/report';
import type { RequestKind } from '@/lib/db/generated/enums';
import type { EntityCategory } from '@/lib/metadata/entity/summary';
import type { DocumentInfo } from '@/lib/registry/organisations/documents/list-documents';

/**
 * All that is submitted besides the metadata. It carries its own wording, so that it reads the same after the profile
 * has changed. Stored revisions hold this shape: add to it only optional fields.
 */
export interface Submission {
  requestId: string;
  /** Counts the request's revisions from 1. */
  sequence: number;
  /** Absent for a registration. */
  kind?: Exclude<RequestKind, 'new'>;
  /** Why the entity is to be removed or amended. */
  purpose?: string;
  /** The released revision that this one is to replace. */
  base?: string;
  profile: string;
  /** SHA-256 of the text in the editor. */
  sourceDigest: string;
  organisation: {
    legalName: string;
    website: string;
    proof: { id: string; label: string } | null;
    domains?: { name: string; method: string; provedAt: string }[];
  };
  /** `text` is the answer as people read it. */
  answers: { id: string; label: string; value: string; text: string }[];
  scopeEvidence: FormContext['scopeEvidence'];
  interfederation: boolean;
  categories: (EntityCategory & { label: string })[];
  attestations: Pick<Statement, 'requirement' | 'text'>[];
  documents: (DocumentInfo & { label: string; owner: 'organisation' | 'request' })[];
  exceptions: { key: string; requirement: string; message: string; reason: string; evidence?: boolean }[];
}

/** What a reviewer recorded with a decision. Stored decisions hold this shape. */
export interface Review {
  checked: Pick<Statement, 'requirement' | 'text'>[];
  granted: EntityCategory[];
  rulings: { key: string; requirement: string; message?: string; granted: boolean; reason: string; expires?: string }[];
}

/** For a request that has no form. */
export function bareSubmission({
  legalName,
  website,
}: {
  legalName: string;
  website: string;
}): Omit<Submission, 'requestId' | 'profile' | 'sourceDigest'> {
  return {
    sequence: 1,
    organisation: { legalName, website, proof: null },
    answers: [],
    scopeEvidence: {},
    interfederation: false,
    categories: [],
    attestations: [],
    documents: [],
    exceptions: [],
  };
}

export function contextOf({
  organisation,
  answers,
  scopeEvidence,
  categories,
  attestations,
  documents,
}: Submission): CheckContext {
  return {
    form: {
      answers: Object.fromEntries(answers.map(({ id, value }) => [id, value])),
      scopeEvidence,
      categories: categories.map(({ uri }) => uri),
      attested: attestations.map(({ requirement }) => requirement),
      documents: documents.filter(({ owner }) => owner === 'request'),
    },
    organisation: {
      legalName: organisation.legalName,
      website: organisation.website,
      domains: organisation.domains?.map(({ name }) => name),
      proofKind: organisation.proof?.id ?? null,
      documents: documents.filter(({ owner }) => owner === 'organisation').map(({ kind }) => kind),
    },
  };
}

export function errorsWithout(errors: Finding[], exceptions: { key: string }[]): Finding[] {
  return errors.filter((error) => !(error.exceptable && exceptions.some(({ key }) => key === error.key)));
}
