'use server';

import { addComment, commentInput } from '@/lib/registry/requests/add-comment';
import { closeInput, closeRequest } from '@/lib/registry/requests/close-request';
import { decideInput, decideRequest } from '@/lib/registry/requests/decide-request';
import { openDraft, requestInput } from '@/lib/registry/requests/open-draft';
import { previewSubmission } from '@/lib/registry/requests/preview-submission';
import { releaseInput, releaseRequests } from '@/lib/registry/requests/release-requests';
import { reopenRequest } from '@/lib/registry/requests/reopen-request';
import { saveDraft, saveDraftInput } from '@/lib/registry/requests/save-draft';
import { sendBack, sendBackInput } from '@/lib/registry/requests/send-back';
import { submitInput, submitRequest } from '@/lib/registry/requests/submit-request';
import { withdrawRequest } from '@/lib/registry/requests/withdraw-request';
import { action } from '@/lib/web/action';

export const openDraftAction = action(requestInput, openDraft);
export const saveDraftAction = action(saveDraftInput, saveDraft);
export const previewAction = action(requestInput, previewSubmission);
export const submitAction = action(submitInput, submitRequest, (_, { requestId }) => `/requests/${requestId}`);
export const reopenAction = action(requestInput, reopenRequest, (_, { requestId }) => `/requests/${requestId}/edit`);
export const withdrawAction = action(requestInput, withdrawRequest, (_, { requestId }) => `/requests/${requestId}`);
export const commentAction = action(commentInput, addComment);
export const decideAction = action(decideInput, decideRequest);
export const closeAction = action(closeInput, closeRequest);
export const sendBackAction = action(sendBackInput, sendBack);
export const releaseAction = action(releaseInput, releaseRequests);
