import { attestationsFor, type Paperwork } from '@/lib/compliance/model/paperwork';
import type { DraftForm } from '@/lib/registry/requests/drafts/form-schema';
import { emptyForm } from '../../requests/drafts/draft-form';
import type { StoredRevision } from '../../revisions/revision';

/** The form of a change starts as the released revision left it. */
export function formFrom({ submission, decision }: StoredRevision, legalName: string, paperwork: Paperwork): DraftForm {
  const granted = decision?.review.granted.map(({ uri }) => uri) ?? [];
  const form: DraftForm = {
    ...emptyForm,
    answers: Object.fromEntries(submission.answers.filter(({ value }) => value).map(({ id, value }) => [id, value])),
    interfederation: submission.interfederation,
    categories: Object.fromEntries(submission.categories.map(({ uri }) => [uri, granted.includes(uri)])),
  };
  // What one organisation stated, another must state for itself. So must anyone whom the profile now asks for more.
  if (submission.organisation.legalName !== legalName) return form;
  const asked = attestationsFor(paperwork, ['idp', 'sp', 'aa']);
  const attested = submission.attestations
    .filter(({ requirement, text }) => asked.some((one) => one.requirement === requirement && one.text.includes(text)))
    .map(({ requirement }) => requirement);
  const evidence = Object.entries(submission.scopeEvidence).flatMap(([scope, why]) =>
    why === 'control' ? [] : [[scope, why] as const],
  );
  return { ...form, attested, scopeEvidence: Object.fromEntries(evidence) };
}
