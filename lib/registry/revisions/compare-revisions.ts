import type { Transaction } from '@/lib/db/client';
import { categoryAttributes } from '@/lib/metadata/entity/categories';
import { type Change, compareFacts, describeChanges, riskiestFirst } from '@/lib/metadata/diff/changes';
import type { Fact } from '@/lib/metadata/diff/facts';
import { type DiffRow, sideBySide } from '@/lib/metadata/diff/xml-lines';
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

/** Of an approved revision, only the granted categories count. */
function formFacts({ submission, decision }: Compared): Fact[] {
  const granted = decision?.verdict === 'approved' ? decision.review.granted : submission.categories;
  const fact = (area: Fact['area'], label: string, value: string): Fact => ({ area, label, value });
  return [
    ...granted.map(({ attribute, uri }) =>
      fact('categories', categoryLabels[attribute] ?? `${attribute} to publish`, uri),
    ),
    fact('categories', 'Offered to other federations', submission.interfederation ? 'Yes' : 'No'),
    ...Object.entries(submission.scopeEvidence).map(([scope, why]) => fact('scopes', `Evidence for ${scope}`, why)),
    ...submission.exceptions.map(({ requirement, reason }) => fact('settings', `Exception to ${requirement}`, reason)),
    ...submission.answers.filter(({ value }) => value).map(({ label, text }) => fact('texts', label, text)),
    ...submission.documents.map(({ label, fileName, sha256 }) => fact('texts', label, `${fileName}, ${sha256}`)),
    fact('texts', 'Legal name', submission.organisation.legalName),
  ];
}

export async function compareRevisions(before: Compared, after: Compared): Promise<Comparison> {
  const old = await readEntity(before.xml);
  const next = await readEntity(after.xml);
  const inMetadata = describeChanges(old, next);
  // An exception that was granted goes on holding, so its absence from a later form is no change.
  const inForm = compareFacts(formFacts(before), formFacts(after)).filter(
    ({ label, after: value }) => value !== null || !label.startsWith('Exception'),
  );
  return {
    changes: riskiestFirst([...inMetadata, ...inForm]),
    rows: inMetadata.length > 0 ? sideBySide(old.root, next.root) : [],
  };
}

/** With the released revision that it is to replace. Null for a registration or a removal. */
export async function compareWithBase(tx: Transaction, revision: Compared): Promise<Comparison | null> {
  const { base } = revision.submission;
  return base && !removesEntity(revision.submission) ? compareRevisions(await readRevision(tx, base), revision) : null;
}
