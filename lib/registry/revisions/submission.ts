import { z } from 'zod';
import type { CheckContext } from '@/lib/compliance/model/context';
import { hasKey } from '@/lib/compliance/model/identity';
import type { Finding } from '@/lib/compliance/model/report';
import { RequestKind } from '@/lib/db/generated/enums';
import { parseStored } from '@/lib/registry/parse-stored';

const text = z.string();
const category = z.object({ attribute: text, uri: text });
const statement = z.object({ requirement: text, text });
const owner = z.enum(['organisation', 'request']);

/**
 * All that is submitted besides the metadata. It carries its own wording, so that it reads the same after the profile
 * has changed. Stored revisions hold this shape: add to it only optional fields.
 */
const submissionSchema = z.object({
  requestId: text,
  /** Counts the request's revisions from 1. */
  sequence: z.int(),
  /** Absent for a registration. */
  kind: z.enum(RequestKind).optional(),
  /** Why the entity is to be removed or amended. */
  purpose: text.optional(),
  /** The released revision that this one is to replace. */
  base: text.optional(),
  profile: text,
  /** SHA-256 of the text in the editor. */
  sourceDigest: text,
  organisation: z.object({
    legalName: text,
    website: text,
    proof: z.object({ id: text, label: text }).nullable(),
    domains: z.array(z.object({ name: text, method: text, provedAt: text })).optional(),
  }),
  /** `text` is the answer as people read it. */
  answers: z.array(z.object({ id: text, label: text, value: text, text })),
  scopeEvidence: z.record(text, z.enum(['registrant', 'letter', 'control'])),
  interfederation: z.boolean(),
  categories: z.array(category.extend({ label: text })),
  attestations: z.array(statement),
  documents: z.array(
    z.object({ id: text, kind: text, subject: text, fileName: text, size: z.int(), sha256: text, label: text, owner }),
  ),
  exceptions: z.array(
    z.object({
      key: text,
      fault: text.optional(),
      requirement: text,
      message: text,
      reason: text,
      evidence: z.boolean().optional(),
    }),
  ),
});
export type Submission = z.infer<typeof submissionSchema>;
export const parseSubmission = (json: unknown): Submission => parseStored(submissionSchema, json);

/** What a reviewer recorded with a decision. Stored decisions hold this shape: add to it only optional fields. */
const reviewSchema = z.object({
  checked: z.array(statement),
  granted: z.array(category),
  rulings: z.array(
    z.object({
      key: text,
      fault: text.optional(),
      requirement: text,
      message: text.optional(),
      granted: z.boolean(),
      reason: text,
      expires: text.optional(),
    }),
  ),
});
export type Review = z.infer<typeof reviewSchema>;
export const parseReview = (json: unknown): Review => parseStored(reviewSchema, json);

/** For a request that has no form. */
export function bareSubmission({
  legalName,
  website,
}: Pick<Submission['organisation'], 'legalName' | 'website'>): Omit<
  Submission,
  'requestId' | 'profile' | 'sourceDigest'
> {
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

export function contextOf(submission: Submission): CheckContext {
  const { organisation, answers, scopeEvidence, categories, attestations, documents } = submission;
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
  return errors.filter((error) => !(error.exceptable && exceptions.some(({ key }) => hasKey(error, key))));
}
