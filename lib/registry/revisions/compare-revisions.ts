import type { Transaction } from '@/lib/db/client';
import { type Change, compareFacts, describeChanges, riskiestFirst } from '@/lib/metadata/diff/changes';
import type { Fact } from '@/lib/metadata/diff/facts';
import { type DiffRow, sideBySide } from '@/lib/metadata/diff/xml-lines';
import { categoryAttributes } from '@/lib/metadata/entity/categories';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { readRevision, type RevisionContent, type StoredRevision } from './revision';

export interface Comparison {
  changes: Change[];
  /** Empty where the metadata is the same. */
  rows: DiffRow[];
}

type Compared = RevisionContent & Partial<Pick<StoredRevision, 'decision'>>;

const categoryLabels = {
  [categoryAttributes.category]: 'Category to publish',
  [categoryAttributes.support]: 'Support of a category to publish',
  [categoryAttributes.assurance]: 'Assurance to publish',
};

export const legalNameFact = 'legal-name';

const fact = (area: Fact['area'], id: string, label: string, value: string): Fact => ({ area, id, label, value });

/** Of an approved revision, only the granted categories count. */
function formFacts({ submission, decision }: Compared): Fact[] {
  const { categories, interfederation, scopeEvidence, answers, documents, organisation } = submission;
  const granted = decision?.verdict === 'approved' ? decision.review.granted : categories;
  return [
    ...granted.map(({ attribute, uri }) =>
      fact('categories', `category ${attribute}`, categoryLabels[attribute] ?? `${attribute} to publish`, uri),
    ),
    fact('categories', 'interfederation', 'Export to eduGAIN', interfederation ? 'Yes' : 'No'),
    ...Object.entries(scopeEvidence).map(([scope, why]) =>
      fact('scopes', `evidence ${scope}`, `Evidence for ${scope}`, why),
    ),
    ...answers.filter(({ value }) => value).map(({ id, label, text }) => fact('texts', `answer ${id}`, label, text)),
    ...documents.map((one) => fact('texts', `document ${one.kind}`, one.label, `${one.fileName}, ${one.sha256}`)),
    fact('texts', legalNameFact, 'Legal name', organisation.legalName),
  ];
}

function exceptionFacts({ submission }: Compared): Fact[] {
  return submission.exceptions.map(({ requirement, reason }) =>
    fact('settings', `exception ${requirement}`, `Exception to ${requirement}`, reason),
  );
}

export async function compareRevisions(before: Compared, after: Compared): Promise<Comparison> {
  const old = await readEntity(before.xml);
  const next = await readEntity(after.xml);
  const inMetadata = describeChanges(old, next);
  const inForm = compareFacts(formFacts(before), formFacts(after));
  // A granted exception keeps holding, so its absence from a later form is no change.
  const exceptions = compareFacts(exceptionFacts(before), exceptionFacts(after)).filter((one) => one.after !== null);
  return {
    changes: riskiestFirst([...inMetadata, ...inForm, ...exceptions]),
    rows: inMetadata.length > 0 ? sideBySide(old.root, next.root) : [],
  };
}

/** Compares a revision with the released one that it is to replace. Null for a registration or a removal. */
export async function compareWithBase(tx: Transaction, revision: Compared): Promise<Comparison | null> {
  const { base } = revision.submission;
  return base && !removesEntity(revision.submission) ? compareRevisions(await readRevision(tx, base), revision) : null;
}
