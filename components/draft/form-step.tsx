import type { ChangeEvent, ReactNode } from 'react';
import { type DocumentActions, DocumentSlot } from '@/components/documents/document-slot';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Choice, ChoiceGroup, Select, TextArea, TextField } from '@/components/ui/field';
import { attestationsFor, type FormField, forRoles, type Paperwork } from '@/lib/compliance/model/paperwork';
import type { Report } from '@/lib/compliance/model/report';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { choicesOf, completeForm, evidenceLabels, exportedByDefault } from '@/lib/registry/requests/drafts/draft-form';
import type { DraftForm } from '@/lib/registry/requests/drafts/form-schema';
import type { Draft } from '@/lib/registry/requests/drafts/open-draft';
import type { DraftStore } from './draft-store';
import { FormResults } from './form-results';

interface ProfileFieldProps {
  field: FormField;
  entity: EntitySummary;
  value: string;
  onChange: (value: string) => void;
}

/** One question of the profile's form. */
function ProfileField({ field, entity, value, onChange }: ProfileFieldProps): ReactNode {
  const { id: name, label, help, type } = field;
  if (type === 'checkbox') {
    return (
      <Choice
        label={label}
        help={help}
        checked={value === 'yes'}
        onChange={(event) => onChange(event.target.checked ? 'yes' : '')}
      />
    );
  }
  const props = {
    name,
    label,
    help,
    value,
    onChange: (event: ChangeEvent<{ value: string }>): void => {
      onChange(event.target.value);
    },
  };
  const choices = choicesOf(field, entity);
  if (choices?.length) return <Select {...props} options={[{ value: '', label: 'Choose…' }, ...choices]} />;
  return type === 'long-text' ? <TextArea {...props} maxLength={4000} /> : <TextField {...props} maxLength={4000} />;
}

interface FormStepProps {
  holder: { organisationId: string; requestId: string };
  draft: Draft;
  store: DraftStore;
  entity: EntitySummary;
  report: Report;
  paperwork: Paperwork;
  actions: DocumentActions;
}

interface SectionProps {
  title: string;
  description?: ReactNode;
  children: ReactNode[];
}

function Section({ title, description, children }: SectionProps): ReactNode {
  if (children.length === 0) return null;
  return (
    <Card title={title} description={description}>
      <div className="space-y-4">{children}</div>
    </Card>
  );
}

export function FormStep({ holder, draft, store, entity, report, paperwork, actions }: FormStepProps): ReactNode {
  const { form } = draft;
  const completed = completeForm(form, entity, paperwork, draft.organisation.domains);
  const exported = exportedByDefault(entity);
  const { scopeLetter } = paperwork;
  const ownDocuments = forRoles(paperwork.documents, entity.roles).filter(
    ({ id, owner }) =>
      owner === 'request' && id !== scopeLetter && !paperwork.categories.some((one) => one.document === id),
  );

  const categories = forRoles(paperwork.categories, entity.roles);
  const firstToNeed = (kind: string): string | undefined =>
    categories.find(({ uri, document }) => document === kind && completed.categories.includes(uri))?.uri;

  function change(changes: Partial<DraftForm>): void {
    store.edit({ form: { ...form, ...changes } });
  }

  function documentSlot(kind: string, subject = ''): ReactNode {
    const { label = kind, help = '' } = paperwork.documents.find(({ id }) => id === kind) ?? {};
    const isThis = (document: Draft['documents'][number]): boolean =>
      document.kind === kind && document.subject === subject;
    return (
      <DocumentSlot
        label={subject ? `${label} for ${subject}` : label}
        help={help}
        slot={{ ...holder, kind, subject }}
        document={draft.documents.find(isThis)}
        actions={actions}
        onChange={(added) =>
          store.setDocuments([
            ...store.state().draft.documents.filter((other) => !isThis(other)),
            ...(added ? [added] : []),
          ])
        }
      />
    );
  }

  return (
    <div className="grid items-start gap-5 lg:grid-cols-[3fr_2fr]">
      <div className="min-w-0 space-y-5">
        {scopeLetter && (
          <Section
            title="Scopes"
            description={
              <>
                From your metadata. Say why your organisation may use each domain, or{' '}
                <a href={`/organisations/${holder.organisationId}/domains`} target="_blank" className="link">
                  prove that you control it
                </a>
                .
              </>
            }
          >
            {entity.scopes.map(({ value: scope }, index) => (
              <ChoiceGroup key={index} name={`scope-${index}`} label={scope}>
                {completed.scopeEvidence[scope] === 'control' && (
                  <Badge tone="good">Control of the domain is proved</Badge>
                )}
                {completed.scopeEvidence[scope] !== 'control' &&
                  (['registrant', 'letter'] as const).map((evidence) => (
                    <Choice
                      key={evidence}
                      type="radio"
                      name={`scope-${index}`}
                      label={evidenceLabels[evidence]}
                      checked={completed.scopeEvidence[scope] === evidence}
                      onChange={() => change({ scopeEvidence: { ...form.scopeEvidence, [scope]: evidence } })}
                    />
                  ))}
                {completed.scopeEvidence[scope] === 'letter' && documentSlot(scopeLetter, scope)}
              </ChoiceGroup>
            ))}
          </Section>
        )}

        <Section title="About this entity">
          {forRoles(paperwork.fields, entity.roles).map((field) => (
            <ProfileField
              key={field.id}
              field={field}
              entity={entity}
              value={completed.answers[field.id] ?? ''}
              onChange={(value) => change({ answers: { ...form.answers, [field.id]: value } })}
            />
          ))}
        </Section>

        <Section title="Documents" description="For this entity.">
          {ownDocuments.map(({ id }) => (
            <div key={id}>{documentSlot(id)}</div>
          ))}
        </Section>

        <Card
          title="Inter-federation"
          description="Other federations can import the entities that this one exports to eduGAIN."
        >
          <Choice
            label={
              exported ? 'Opt out: keep this entity within our federation' : 'Opt in: export this service to eduGAIN'
            }
            help={
              exported
                ? 'Your people could then not sign in to the services of other federations.'
                : 'People from other federations could then sign in to it.'
            }
            checked={completed.interfederation !== exported}
            onChange={(event) => change({ interfederation: event.target.checked ? !exported : null })}
          />
        </Card>

        <Section title="Entity categories" description="Optional. Each is published only if a reviewer grants it.">
          {categories.map(({ attribute, uri, label, help, document }) => (
            <div key={attribute + uri} className="space-y-3">
              <Choice
                label={label}
                help={help}
                checked={completed.categories.includes(uri)}
                onChange={(event) => change({ categories: { ...form.categories, [uri]: event.target.checked } })}
              />
              {document && firstToNeed(document) === uri && documentSlot(document)}
            </div>
          ))}
        </Section>

        <Section
          title="Declarations"
          description="What the portal cannot see for itself. Each is stored with your address and the time of submission."
        >
          {attestationsFor(paperwork, entity.roles).map(({ requirement, text }) => (
            <Choice
              key={requirement}
              label={text}
              checked={form.attested.includes(requirement)}
              onChange={(event) =>
                change({
                  attested: event.target.checked
                    ? [...form.attested, requirement]
                    : form.attested.filter((id) => id !== requirement),
                })
              }
            />
          ))}
        </Section>
      </div>
      <FormResults report={report} organisationId={holder.organisationId} />
    </div>
  );
}
