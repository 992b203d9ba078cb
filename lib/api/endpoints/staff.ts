import { z } from 'zod';
import { auditFilter, findEvents } from '@/lib/audit/find-events';
import { staffActionInput } from '@/lib/registry/entities/lock-entity';
import { reinstateEntity } from '@/lib/registry/entities/suspension/reinstate-entity';
import { suspendEntity } from '@/lib/registry/entities/suspension/suspend-entity';
import { requestInput } from '@/lib/registry/requests/lock-request';
import { decideInput, decideRequest } from '@/lib/registry/requests/review/decide-request';
import { releaseInput, releaseRequests } from '@/lib/registry/requests/review/release-requests';
import { limit, numberCursor, page, pageShape } from '../contract/cursor';
import { endpoint } from '../contract/endpoint';
import { auditEvent } from '../contract/shapes';

const suspension = {
  scope: 'release',
  query: staffActionInput.pick({ entityKey: true }),
  body: staffActionInput.pick({ reason: true }),
} as const;

export const staffEndpoints = [
  endpoint({
    route: 'POST /requests/{requestId}/decision',
    id: 'decideRequest',
    summary: 'Approve, return or reject exactly this revision',
    scope: 'decide',
    query: requestInput,
    body: decideInput.omit({ requestId: true }),
    run: ({ actor, query, body }) => decideRequest(actor, { ...body, ...query }),
  }),
  endpoint({
    route: 'POST /releases',
    id: 'releaseRequests',
    summary: 'Release approved revisions: all of them, or none',
    scope: 'release',
    query: z.object({}),
    body: releaseInput,
    run: ({ actor, body }) => releaseRequests(actor, body),
  }),
  endpoint({
    ...suspension,
    route: 'POST /entities/{entityKey}/suspend',
    id: 'suspendEntity',
    summary: 'Remove an entity from all feeds',
    run: ({ actor, query, body }) => suspendEntity(actor, { ...body, ...query }),
  }),
  endpoint({
    ...suspension,
    route: 'POST /entities/{entityKey}/reinstate',
    id: 'reinstateEntity',
    summary: 'Publish a suspended entity again',
    run: ({ actor, query, body }) => reinstateEntity(actor, { ...body, ...query }),
  }),
  endpoint({
    route: 'GET /audit-events',
    id: 'listAuditEvents',
    summary: 'The audit history, the newest first',
    scope: 'audit',
    query: auditFilter.omit({ before: true }).extend({ cursor: numberCursor, limit }),
    answer: pageShape(auditEvent),
    run: ({ actor, query }) =>
      page(query.limit, 'seq', (take) => findEvents(actor, { ...query, before: query.cursor }, take)),
  }),
];
