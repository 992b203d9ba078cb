import type { CheckContext } from '@/lib/compliance/model/context';
import type { Paperwork } from '@/lib/compliance/model/paperwork';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { completeForm } from '@/lib/registry/requests/drafts/draft-form';
import type { Draft } from '@/lib/registry/requests/drafts/open-draft';

/** The form is prefilled from the entity, so it joins the context once a first check has read that. */
export function draftContext(
  { organisation, registry, form, documents, evidence }: Draft,
  entity: EntitySummary | null,
  paperwork: Paperwork,
): CheckContext {
  return {
    ...evidence,
    organisation,
    registry,
    form: entity ? { ...completeForm(form, entity, paperwork, organisation.domains), documents } : undefined,
  };
}
