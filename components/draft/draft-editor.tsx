'use client';

import { CloudAlert, CloudCheck, CloudUpload, FileQuestion, LogIn } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useMemo, useState } from 'react';
import type { DocumentActions } from '@/components/documents/document-slot';
import { MetadataWorkbench } from '@/components/editor/metadata-workbench';
import { countFindings, FindingCounts } from '@/components/findings/finding-counts';
import { LiveChecksCard, type LiveChecksProps } from '@/components/live/live-checks-card';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { useCheck } from '@/components/worker/use-check';
import type { CheckContext } from '@/lib/compliance/model/context';
import type { Paperwork } from '@/lib/compliance/model/paperwork';
import { blocks, type Report } from '@/lib/compliance/model/report';
import type { Policy } from '@/lib/compliance/policy';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { completeForm } from '@/lib/registry/requests/drafts/draft-form';
import type { Draft } from '@/lib/registry/requests/drafts/open-draft';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { markInherited } from '@/lib/registry/revisions/inherited';
import type { Action } from '@/lib/web/action-result';
import { DraftSource, type DraftSourceProps } from './draft-source';
import { type DraftState, type DraftStore, type DraftStoreActions, useDraft } from './draft-store';
import { FormStep } from './form-step';
import { type Step, StepBar, StepButtons, useStep } from './steps';
import { type SubmitActions, SubmitStep } from './submit-step';

/** The form is prefilled from the entity, so it joins the context once a first check has read that. */
function draftContext(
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

function SaveStatus({ saved, failure }: DraftState): ReactNode {
  const [Icon, words] = saved
    ? [CloudCheck, 'Draft saved']
    : failure
      ? [CloudAlert, 'Not saved']
      : [CloudUpload, 'Saving…'];
  return (
    <p className="flex items-center gap-1.5 text-sm text-muted">
      <Icon aria-hidden className="size-4" />
      {words}
    </p>
  );
}

function SaveFailure({ state: { failure }, store }: { state: DraftState; store: DraftStore }): ReactNode {
  if (!failure) return null;
  return (
    <Callout tone="bad" role="alert" title="Your last changes are not saved">
      <p>{failure.message}</p>
      {failure.code === 'conflict' && (
        <div className="flex flex-wrap gap-2 pt-1">
          <Button small onClick={() => void store.reload('mine')}>
            Keep what is on this page
          </Button>
          <Button small onClick={() => void store.reload('theirs')}>
            Load the other version
          </Button>
        </div>
      )}
    </Callout>
  );
}

function testSummary({ checklist }: Report): string {
  const evidence = checklist.flatMap((item) => item.evidence ?? []).filter(({ source }) => source === 'login');
  if (evidence.some(({ outcome }) => outcome === 'failed')) return 'The last test found something to fix.';
  return evidence.find(({ outcome }) => outcome === 'pending')?.words ?? 'Its report goes with your request.';
}

interface TestSignInPromptProps {
  requestId: string;
  report: Report | null;
  store: DraftStore;
}

/** Leads from the draft of an identity provider to its test sign-in. */
function TestSignInPrompt({ requestId, report, store }: TestSignInPromptProps): ReactNode {
  const router = useRouter();
  if (!report?.entity?.roles.includes('idp')) return null;

  // The test reads the draft as the server has it.
  async function open(): Promise<void> {
    await store.save();
    if (store.state().saved) router.push(`/requests/${requestId}/test-sign-in`);
  }

  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 rounded-xl border bg-surface px-4 py-2.5 text-sm shadow-xs">
      <p className="min-w-0 flex-1 basis-64">
        Try your identity provider before it is in the federation.{' '}
        <span className="text-muted">{store.state().draft.evidence.login && testSummary(report)}</span>
      </p>
      <Button small onClick={() => void open()}>
        <LogIn aria-hidden /> Test sign-in
      </Button>
    </div>
  );
}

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
  const inMetadata = report?.findings.filter(({ fixIn }) => fixIn === 'metadata') ?? [];
  const toDo = report?.findings.filter((finding) => finding.fixIn !== 'metadata' && blocks(finding)).length;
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

      {/* The editor stays mounted, so that its undo history survives a visit to the form. */}
      <div hidden={step !== 'metadata'}>
        <MetadataWorkbench
          check={check}
          published={draft.published?.xml}
          onChange={(text, upload) => store.edit({ text }, upload)}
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
