'use client';

import { type ReactNode, useState } from 'react';
import { Choice, ChoiceGroup, TextArea, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import type { ReviewItem } from '@/lib/compliance/model/paperwork';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { evidenceLabels } from '@/lib/registry/requests/drafts/draft-form';
import type { Submission } from '@/lib/registry/revisions/submission';
import { kindOf } from '@/lib/registry/workflow/kinds';
import type { Action } from '@/lib/web/action-result';

/** What the reviewer needs to see beside a checklist item, a line each. */
function evidenceFor(kind: ReviewItem['evidence'], entity: EntitySummary, submission: Submission): string[] {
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

interface DecisionFormProps {
  revisionDigest: string;
  submission: Submission;
  entity: EntitySummary;
  items: ReviewItem[];
  /** These start ticked. */
  grantedBefore: string[];
  action: Action;
}

interface Ruling {
  granted?: boolean;
  reason?: string;
  expires?: string;
}

export function DecisionForm({
  revisionDigest,
  submission,
  entity,
  items,
  grantedBefore,
  action,
}: DecisionFormProps): ReactNode {
  const [rulings, setRulings] = useState<Record<string, Ruling>>({});
  const rule = (key: string, change: Ruling): void => {
    setRulings({ ...rulings, [key]: { ...rulings[key], ...change } });
  };
  const given = Object.entries(rulings).flatMap(([key, ruling]) =>
    ruling.granted === undefined ? [] : [{ key, ...ruling }],
  );

  return (
    <Form action={action} values={{ requestId: submission.requestId, revisionDigest, rulings: given }}>
      {submission.exceptions.map(({ key, requirement, message, reason }, index) => (
        <ChoiceGroup key={key} name={`exception-${index}`} label={`Exception to ${requirement}`} help={message}>
          <blockquote className="border-l-2 border-line-strong pl-3 text-sm whitespace-pre-wrap">
            {reason || 'This was seen after the submission. Any explanation is in the comments.'}
          </blockquote>
          <div className="flex gap-6">
            <Choice type="radio" name={`ruling-${index}`} label="Grant" onChange={() => rule(key, { granted: true })} />
            <Choice
              type="radio"
              name={`ruling-${index}`}
              label="Refuse"
              onChange={() => rule(key, { granted: false })}
            />
          </div>
          <TextArea
            name={`ruling-reason-${index}`}
            label="Why"
            rows={2}
            onChange={(event) => rule(key, { reason: event.target.value })}
          />
          {rulings[key]?.granted && (
            <TextField
              name={`ruling-expires-${index}`}
              type="date"
              label="Last day (optional)"
              onChange={({ target }) => rule(key, { expires: target.value })}
            />
          )}
        </ChoiceGroup>
      ))}
      {submission.categories.length > 0 && (
        <ChoiceGroup name="granted" label="Categories to grant" help="Those that you leave unticked are not published.">
          {submission.categories.map(({ attribute, uri, label }) => (
            <Choice
              key={attribute + uri}
              name="granted[]"
              value={uri}
              label={label}
              defaultChecked={grantedBefore.includes(uri)}
            />
          ))}
        </ChoiceGroup>
      )}
      {items.length > 0 && (
        <ChoiceGroup name="checked" label="Review checklist" help="Approval needs all of them.">
          {items.map(({ requirement, text, evidence }) => (
            <Choice
              key={requirement}
              name="checked[]"
              value={requirement}
              label={`${text} (${requirement})`}
              help={evidenceFor(evidence, entity, submission).map((line, index) => (
                <span key={index} className="block text-xs wrap-anywhere">
                  {line}
                </span>
              ))}
            />
          ))}
        </ChoiceGroup>
      )}
      <TextArea name="reason" label="Reason" help="The registrant reads it. You can approve without one." />
      <div className="flex flex-wrap gap-2">
        {/* Enter on a checkbox presses the first submit button, and must not decide anything. */}
        <button type="submit" disabled hidden />
        <SubmitButton name="verdict" value="approved">
          Approve
        </SubmitButton>
        {kindOf(submission).editable && (
          <SubmitButton name="verdict" value="changes_requested" variant="secondary">
            Ask for changes
          </SubmitButton>
        )}
        <SubmitButton name="verdict" value="rejected" variant="danger">
          Reject
        </SubmitButton>
      </div>
    </Form>
  );
}
