import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { addDocumentAction, removeDocumentAction } from '@/app/documents/actions';
import { liveChecksProps } from '@/app/entities/live-checks';
import { DraftEditor } from '@/components/draft/draft-editor';
import { resolvePolicy } from '@/lib/compliance/policy';
import { db } from '@/lib/db/client';
import { getFederation, policyOf } from '@/lib/registry/settings/get-federation';
import { loadRequest } from '@/lib/registry/requests/lock-request';
import { openDraft } from '@/lib/registry/requests/drafts/open-draft';
import { isEditable } from '@/lib/registry/workflow/transitions';
import { viewDraftSource } from '@/lib/registry/sources/view-sources';
import { type IdProps, load } from '@/lib/web/page';
import {
  loadFromUrlAction,
  openDraftAction,
  pinSignerAction,
  previewAction,
  saveDraftAction,
  submitAction,
  withdrawAction,
} from '../../actions';

export const metadata = { title: 'Edit a request' };

const actions = {
  openDraft: openDraftAction,
  saveDraft: saveDraftAction,
  preview: previewAction,
  submit: submitAction,
  withdraw: withdrawAction,
  addDocument: addDocumentAction,
  removeDocument: removeDocumentAction,
};

export default async function EditRequestPage(props: IdProps): Promise<ReactNode> {
  const { actor, view: request } = await load(props, (actor, id) => loadRequest(db(), actor, 'organisation.act', id));
  const { id: requestId, number, status, statusReason, entity } = request;
  if (!isEditable(status)) redirect(`/requests/${requestId}`);
  const policy = policyOf(await getFederation());
  return (
    <DraftEditor
      request={{ requestId, organisationId: entity.organisationId, number, askedFor: statusReason }}
      initial={await openDraft(actor, { requestId })}
      policy={policy}
      paperwork={resolvePolicy(policy).paperwork}
      source={{ view: await viewDraftSource(actor, request), load: loadFromUrlAction, pin: pinSignerAction }}
      live={await liveChecksProps(actor, entity.key, 'request')}
      actions={actions}
    />
  );
}
