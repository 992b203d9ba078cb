import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { RequestStatus } from '@/lib/db/generated/enums';
import { id } from '@/lib/input';
import { scrollRequests } from '@/lib/registry/entities/scroll';
import { addComment, commentInput } from '@/lib/registry/requests/add-comment';
import { type Preview, previewSubmission } from '@/lib/registry/requests/drafts/preview-submission';
import { reopenRequest } from '@/lib/registry/requests/drafts/reopen-request';
import { removalInput, requestRemoval } from '@/lib/registry/entities/changes/request-removal';
import { startChange, startChangeInput } from '@/lib/registry/entities/changes/start-change';
import { startRequest, startRequestInput } from '@/lib/registry/requests/drafts/start-request';
import { requestInput } from '@/lib/registry/requests/lock-request';
import { errorsWithout } from '@/lib/registry/revisions/submission';
import { submitInput, submitRequest } from '@/lib/registry/requests/drafts/submit-request';
import { viewRequest } from '@/lib/registry/requests/review/view-request';
import { withdrawRequest } from '@/lib/registry/requests/withdraw-request';
import { limit, numberCursor, page, pageShape } from '../contract/cursor';
import { endpoint } from '../contract/endpoint';
import { request, requestInFull, revision } from '../contract/shapes';

function describeRevision({
  digest,
  submission,
  assessment,
  comparison,
}: Pick<Preview, 'digest' | 'submission' | 'assessment' | 'comparison'>): object {
  return {
    ...submission,
    digest,
    findings: [...assessment.report.findings, ...assessment.uploadFindings],
    blocking: errorsWithout(assessment.errors, submission.exceptions),
    changes: comparison?.changes ?? null,
  };
}

async function describeRequest(actor: Actor, requestId: string): Promise<object> {
  const { submitted, comments, ...view } = await viewRequest(actor, requestId);
  return {
    ...view.request,
    comments,
    revision: submitted && {
      ...describeRevision({ ...submitted.revision, assessment: submitted.assessment, comparison: submitted.sinceBase }),
      checklist: submitted.reviewItems,
      decision: submitted.revision.decision,
    },
  };
}

const opening = z.discriminatedUnion('kind', [
  startRequestInput.extend({ kind: z.literal('new') }),
  startChangeInput.extend({ kind: z.literal('change') }),
  removalInput.extend({ kind: z.literal('removal') }),
]);

function open(actor: Actor, input: z.infer<typeof opening>): Promise<string> {
  if (input.kind === 'new') return startRequest(actor, input);
  return input.kind === 'change' ? startChange(actor, input) : requestRemoval(actor, input);
}

export const requestEndpoints = [
  endpoint({
    route: 'GET /requests',
    id: 'listRequests',
    summary: 'The requests that you may see, the newest first',
    scope: 'read',
    query: z.object({
      status: z.enum(RequestStatus).optional(),
      entityKey: id.optional(),
      cursor: numberCursor,
      limit,
    }),
    answer: pageShape(request),
    run: ({ actor, query }) => page(query.limit, 'number', (take) => scrollRequests(actor, query, take)),
  }),
  endpoint({
    route: 'POST /requests',
    id: 'openRequest',
    summary: 'Start the draft of a registration or a change, or submit a removal',
    scope: 'write',
    query: z.object({}),
    body: opening,
    answer: z.object({ id }),
    status: 201,
    async run({ actor, body, header }) {
      const requestId = await open(actor, body);
      header('Location', `/api/v1/requests/${requestId}`);
      return { id: requestId };
    },
  }),
  endpoint({
    route: 'GET /requests/{requestId}',
    id: 'getRequest',
    summary: 'One request, with the revision last submitted',
    scope: 'read',
    query: requestInput,
    answer: requestInFull,
    run: ({ actor, query }) => describeRequest(actor, query.requestId),
  }),
  endpoint({
    route: 'GET /requests/{requestId}/preview',
    id: 'previewSubmission',
    summary: 'The revision that the draft would be, and what blocks it',
    scope: 'read',
    query: requestInput,
    answer: revision,
    run: async ({ actor, query }) => describeRevision(await previewSubmission(actor, query)),
  }),
  endpoint({
    route: 'POST /requests/{requestId}/submit',
    id: 'submitRequest',
    summary: 'Submit exactly the revision that the preview named',
    scope: 'write',
    query: requestInput,
    body: submitInput.omit({ requestId: true }),
    run: ({ actor, query, body }) => submitRequest(actor, { ...body, ...query }),
  }),
  endpoint({
    route: 'POST /requests/{requestId}/reopen',
    id: 'reopenRequest',
    summary: 'Return a request to its draft, to edit it',
    scope: 'write',
    query: requestInput,
    run: ({ actor, query }) => reopenRequest(actor, query),
  }),
  endpoint({
    route: 'POST /requests/{requestId}/withdraw',
    id: 'withdrawRequest',
    summary: 'Withdraw a request',
    scope: 'write',
    query: requestInput,
    run: ({ actor, query }) => withdrawRequest(actor, query),
  }),
  endpoint({
    route: 'POST /requests/{requestId}/comments',
    id: 'addComment',
    summary: 'Comment on a request',
    scope: 'write',
    query: requestInput,
    body: commentInput.pick({ body: true }).extend({ staffOnly: z.boolean().default(false) }),
    run: ({ actor, query, body }) => addComment(actor, { ...body, ...query }),
  }),
];
