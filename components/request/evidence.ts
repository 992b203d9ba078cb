import type { ReviewItem } from '@/lib/compliance/model/paperwork';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { evidenceLabels } from '@/lib/registry/requests/drafts/draft-form';
import type { Submission } from '@/lib/registry/revisions/submission';

/** What the reviewer needs to see beside a checklist item, a line each. */
export function evidenceFor(kind: ReviewItem['evidence'], entity: EntitySummary, submission: Submission): string[] {
  const { organisation, scopeEvidence, categories, answers, documents } = submission;
  switch (kind) {
    case 'entityID':
      return [entity.entityID, `Web site: ${organisation.website}`];
    case 'scopes':
      return Object.entries(scopeEvidence).map(([scope, evidence]) => `${scope}: ${evidenceLabels[evidence]}`);
    case 'contacts':
      return entity.contacts.map(
        ({ type, name, emails }) => `${type}: ${[name, ...emails].filter(Boolean).join(', ')}`,
      );
    case 'categories':
      return categories.length > 0 ? categories.map(({ label }) => label) : ['No category was asked for.'];
    case 'organisation':
      return [
        [organisation.legalName, organisation.proof?.label].filter(Boolean).join(': '),
        documents.map(({ fileName }) => fileName).join(', '),
      ];
    case 'attributes':
      return [
        entity.requestedAttributes.map(({ name, friendlyName }) => friendlyName ?? name).join(', '),
        ...answers.map(({ label, text }) => `${label}: ${text}`),
      ];
    case 'keys':
      return entity.keys.map(
        ({ family, bits, certificate }) =>
          `${family.toUpperCase()} ${bits}, ${certificate?.selfSigned ? 'self-signed' : certificate ? `${certificate.subject}, issued by ${certificate.issuer}` : 'no certificate'}`,
      );
  }
}
