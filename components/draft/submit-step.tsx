import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { ComparisonCard } from '@/components/diff/comparison-card';
import { MetadataReview } from '@/components/editor/metadata-review';
import { FindingList } from '@/components/findings/finding-list';
import { SubmissionCard } from '@/components/request/submission-card';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextArea } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { reasonFor } from '@/lib/compliance/model/identity';
import type { Finding } from '@/lib/compliance/model/report';
import type { Preview } from '@/lib/registry/requests/drafts/preview-submission';
import { errorsWithout } from '@/lib/registry/revisions/submission';
import { type Action, type ActionResult, call } from '@/lib/web/action-result';
import type { DraftState, DraftStore } from './draft-store';
import { FixLink } from './form-results';

export interface SubmitActions {
  preview: Action<Preview>;
  submit: Action;
}

interface SubmitStepProps {
  requestId: string;
  organisationId: string;
  state: DraftState;
  store: DraftStore;
  actions: SubmitActions;
}

function ExceptionRequest({
  finding,
  state: { draft },
  store,
}: { finding: Finding } & Pick<SubmitStepProps, 'state' | 'store'>): ReactNode {
  const reason = reasonFor(finding, draft.form.exceptions);
  const [startsOpen] = useState(reason !== '');
  return (
    <details open={startsOpen} className="mt-1">
      <summary className="link min-h-6 w-fit">Ask for an exception</summary>
      <TextArea
        name={`exception-${encodeURIComponent(finding.key)}`}
        label={`Why can you not meet ${finding.requirement}?`}
        rows={2}
        maxLength={4000}
        value={reason}
        onChange={(event) =>
          store.edit({
            form: { ...draft.form, exceptions: { ...draft.form.exceptions, [finding.key]: event.target.value } },
          })
        }
      />
    </details>
  );
}

/** Shows the server's own view of the draft, and submits exactly that. */
export function SubmitStep({ requestId, organisationId, state, store, actions }: SubmitStepProps): ReactNode {
  const { draft, saved } = state;
  const [load] = useState(() => actions.preview);
  const [shown, show] = useState<{ of: DraftState['draft']; result: ActionResult<Preview> }>();
  useEffect(() => {
    if (saved) void call(load, { requestId }).then((result) => show({ of: draft, result }));
  }, [load, requestId, draft, saved]);

  if (!shown)
    return (
      <Card>
        <EmptyState icon={LoaderCircle} title="The portal is checking your request…" />
      </Card>
    );
  if (!shown.result.ok)
    return (
      <Callout tone="bad" role="alert">
        {shown.result.message}
      </Callout>
    );
  const { digest, xml, submission, assessment, comparison } = shown.result.value;
  const open = errorsWithout(assessment.errors, submission.exceptions).length;

  return (
    <div className="space-y-5">
      {open > 0 ? (
        <Callout tone="warn" title={`${open === 1 ? 'One error stands' : `${open} errors stand`} in the way`}>
          Fix each one or, where you cannot, ask the reviewer for an exception.
        </Callout>
      ) : (
        <Callout tone="good" title="Ready to submit">
          This page shows exactly what the reviewer will get.
        </Callout>
      )}
      {assessment.errors.length > 0 && (
        <Card title="Errors" flush>
          <FindingList
            findings={assessment.errors}
            renderExtra={(finding) => (
              <>
                <FixLink finding={finding} organisationId={organisationId} />
                {finding.exceptable && <ExceptionRequest finding={finding} state={state} store={store} />}
              </>
            )}
          />
        </Card>
      )}
      {assessment.report.findings
        .filter(({ rule }) => rule === 'key/gradual-rollover')
        .map(({ key, message }) => (
          <Callout key={key} tone="warn" title="This causes an outage">
            {message}
          </Callout>
        ))}
      <ComparisonCard title="What this changes" comparison={comparison} />
      <SubmissionCard submission={submission} exportErrors={assessment.exportErrors} />
      <MetadataReview text={xml} report={assessment.report} uploadFindings={assessment.uploadFindings} />
      <Card>
        <Form
          action={actions.submit}
          values={{ requestId, revisionDigest: digest }}
          onFailure={() => void store.reload()}
        >
          <div className="flex flex-wrap items-center justify-between gap-4">
            <p className="min-w-0 flex-1 basis-72 text-sm text-muted">
              By submitting, you make the declarations above for {submission.organisation.legalName}. This revision will
              be frozen as <span className="identifier">{digest}</span>.
            </p>
            <SubmitButton disabled={open > 0 || shown.of !== draft || !saved}>Submit for review</SubmitButton>
          </div>
        </Form>
      </Card>
    </div>
  );
}
