import type { FormContext } from '@/lib/compliance/model/context';
import { attestationsFor, forRoles, type FormField, type Paperwork } from '@/lib/compliance/model/paperwork';
import { domainOf } from '@/lib/metadata/entity/scope-domain';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { covers } from '@/lib/registry/organisations/domains/covers';
import type { DraftForm } from './form-schema';

export const emptyForm: DraftForm = {
  answers: {},
  scopeEvidence: {},
  interfederation: null,
  categories: {},
  attested: [],
  exceptions: {},
};

export type CompletedForm = Omit<FormContext, 'documents'> & { interfederation: boolean };

/** SAFIRE-42: identity providers and attribute authorities are in unless they opt out, services out unless they opt in. */
export function exportedByDefault(entity: EntitySummary): boolean {
  return entity.roles.some((role) => role !== 'sp');
}

/** What a field offers. Undefined for free text. */
export function choicesOf(field: FormField, entity: EntitySummary): FormField['choices'] {
  if (field.type !== 'scope') return field.choices;
  return entity.scopes.filter((scope) => !scope.regexp).map(({ value }) => ({ value: value.trim(), label: value }));
}

function prefill(field: FormField, entity: EntitySummary): string {
  if (field.type === 'scope') return choicesOf(field, entity)?.[0]?.value ?? '';
  return (field.prefill && entity.descriptions.find(({ lang }) => lang === 'en')?.value) ?? '';
}

/** The form for this entity: prefilled from its metadata, and without what no longer applies. */
export function completeForm(
  form: DraftForm,
  entity: EntitySummary,
  paperwork: Paperwork,
  provedDomains: string[] = [],
): CompletedForm {
  const typed = new Map(Object.entries(form.scopeEvidence));
  const scopeEvidence = (paperwork.scopeLetter ? entity.scopes : []).flatMap((scope) => {
    const isProved = provedDomains.some((domain) => covers(domain, domainOf(scope) ?? ''));
    const evidence = isProved ? 'control' : typed.get(scope.value);
    return evidence ? [[scope.value, evidence] as const] : [];
  });
  return {
    answers: Object.fromEntries(
      forRoles(paperwork.fields, entity.roles).map((field) => [
        field.id,
        form.answers[field.id] ?? prefill(field, entity),
      ]),
    ),
    scopeEvidence: Object.fromEntries(scopeEvidence),
    interfederation: form.interfederation ?? exportedByDefault(entity),
    categories: [...new Set(forRoles(paperwork.categories, entity.roles).map(({ uri }) => uri))].filter(
      (uri) => form.categories[uri] ?? entity.categories.some((claimed) => claimed.uri === uri),
    ),
    attested: attestationsFor(paperwork, entity.roles)
      .map(({ requirement }) => requirement)
      .filter((id) => form.attested.includes(id)),
  };
}

export const evidenceLabels = {
  registrant: "The domain's registrant record names the organisation",
  letter: "The domain's owner gave written permission",
  control: 'The organisation has proved that it controls the domain',
};
