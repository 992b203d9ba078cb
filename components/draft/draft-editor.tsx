'use client';

import { FileQuestion } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { DocumentActions } from '@/components/documents/document-slot';
import { MetadataWorkbench } from '@/components/editor/metadata-workbench';
import { useCheck } from '@/components/worker/use-check';
import { countFindings, FindingCounts } from '@/components/findings/finding-counts';
import { LiveChecksCard, type LiveChecksProps } from '@/components/live/live-checks-card';
import { DraftSource, type DraftSourceProps } from './draft-source';
import { TestSignInPrompt } from './test-sign-in-prompt';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import type { Paperwork } from '@/lib/compliance/model/paperwork';
import type { Policy } from '@/lib/compliance/policy';
import { blocks, type Report } from '@/lib/compliance/model/report';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { markInherited } from '@/lib/registry/revisions/inherited';
import type { Draft } from '@/lib/registry/requests/drafts/open-draft';
import type { Action } from '@/lib/web/action-result';
import { draftContext } from './draft-context';
import type { DraftStoreActions } from './draft-store';
import { FormStep } from './form-step';
import { SaveFailure, SaveStatus } from './save-status';
import { type Step, StepBar, StepButtons, useStep } from './steps';
import { type SubmitActions, SubmitStep } from './submit-step';
import { useDraft } from './use-draft';

interface DraftEditorProps {
  request: { requestId: string; organisationId: string; number: number; askedFor: string };
  initial: Draft;
  policy: Policy;
  paperwork: Paperwork;
  source: DraftSourceProps;
  live: LiveChecksProps;
  actions: DraftStoreActions & DocumentActions & SubmitActions & { withdraw: Action };
}

function stepNotes(report: Report | null): Record<Step, ReactNode> {
  const inMetadata = report?.findings.filter(({ mendIn }) => mendIn === 'metadata') ?? [];
  const toDo = report?.findings.filter((finding) => finding.mendIn !== 'metadata' && blocks(finding)).length;
  return {
    metadata: report && <FindingCounts {...countFindings(inMetadata)} />,
    form: report?.entity && (toDo ? <Badge tone="neutral">{toDo} to do</Badge> : <Badge tone="good">Complete</Badge>),
    submit: null,
  };
}

export function DraftEditor({
  request,
  initial,
  policy,
  paperwork,
  source,
  live,
  actions,
}: DraftEditorProps): ReactNode {
  const { requestId, organisationId } = request;
  const step = useStep();
  const [state, store] = useDraft(requestId, initial, actions);
  const { draft } = state;
  const [lastRead, setLastRead] = useState<EntitySummary | null>(null);
  const checked = useCheck(draft.text, policy, draftContext(draft, lastRead, paperwork));
  const faults = draft.published?.faults;
  const report = useMemo(() => checked.report && markInherited(checked.report, faults ?? []), [checked.report, faults]);
  const check = { ...checked, report };
  const entity = check.report?.entity ?? null;
  if (entity && entity !== lastRead) setLastRead(entity);

  return (
    <div className="space-y-5">
      <PageHeader
        title={`${draft.published ? 'Change' : 'Register'} ${(lastRead && entityColumns(lastRead).name) || 'an entity'}`}
        back={{ href: `/organisations/${organisationId}`, label: draft.organisation.legalName }}
        actions={
          <>
            <SaveStatus {...state} />
            <ConfirmDialog
              label="Discard"
              small
              variant="quiet"
              question={`Discard request ${request.number}?`}
              action={actions.withdraw}
              values={{ requestId }}
            >
              <p>It cannot be opened again. You can always start a new one.</p>
            </ConfirmDialog>
          </>
        }
      />
      {request.askedFor && (
        <Callout tone="warn" title="Staff asked for these changes">
          <p className="whitespace-pre-wrap">{request.askedFor}</p>
        </Callout>
      )}
      <SaveFailure state={state} store={store} />
      <StepBar current={step} notes={stepNotes(check.report)} />
      <DraftSource {...source} requestId={requestId} state={state} store={store} offersLoading={step === 'metadata'} />
      {step !== 'metadata' && <TestSignInPrompt requestId={requestId} report={report} store={store} />}

      {/* It stays mounted, so that undo survives a look at the form. */}
      <div hidden={step !== 'metadata'}>
        <MetadataWorkbench
          check={check}
          published={draft.published?.xml}
          onChange={(text, upload) => {
            store.edit({ text }, upload);
          }}
        />
      </div>
      {step !== 'metadata' && !entity && (
        <Card>
          {check.checking ? (
            <EmptyState icon={FileQuestion} title="Reading the metadata…" />
          ) : (
            <EmptyState icon={FileQuestion} title="The metadata comes first">
              {check.failure ??
                check.report?.findings[0]?.message ??
                'The form is prefilled from it. Go back to step 1, and drop your file there.'}
            </EmptyState>
          )}
        </Card>
      )}
      {step === 'form' && entity && check.report && (
        <FormStep
          holder={{ requestId, organisationId }}
          draft={draft}
          store={store}
          entity={entity}
          report={check.report}
          paperwork={paperwork}
          actions={actions}
        />
      )}
      <div hidden={step !== 'submit' || !entity}>
        <LiveChecksCard {...live} onDone={() => void store.reload()} />
      </div>
      {step === 'submit' && entity && (
        <SubmitStep
          requestId={requestId}
          organisationId={organisationId}
          state={state}
          store={store}
          actions={actions}
        />
      )}
      <StepButtons current={step} />
    </div>
  );
}
