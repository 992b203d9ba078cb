import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import type { RequestKind, RequestStatus, StaffRole } from '@/lib/db/generated/enums';
import { representativesOf, tell } from '@/lib/mail/tell';
import { kindOf, removesEntity } from '@/lib/registry/workflow/kinds';
import type { LoadedRequest } from './lock-request';

export interface Notice {
  /** The `author` is the organisation or, of an amendment, whoever submitted it. */
  to: StaffRole | 'representative' | 'author';
  /** Completes "Request 12 for Example University …". */
  news: string;
}

const notices: Partial<Record<RequestStatus, Notice[]>> = {
  submitted: [{ to: 'reviewer', news: 'waits for review' }],
  changes_requested: [{ to: 'author', news: 'needs changes' }],
  rejected: [{ to: 'author', news: 'was rejected' }],
  approved: [
    { to: 'representative', news: 'was approved' },
    { to: 'curator', news: 'waits for release' },
  ],
  withdrawn: [{ to: 'reviewer', news: 'was withdrawn' }],
  published: [{ to: 'representative', news: 'is published' }],
};

const verbs: Record<RequestKind, string> = {
  new: 'for',
  import: 'for',
  change: 'to change',
  amendment: 'to amend',
  removal: 'to remove',
};

function recipients({ id, kind, entity }: LoadedRequest, to: Notice['to']): Prisma.UserWhereInput {
  if (to === 'author' && kindOf({ kind }).author === 'staff') return { revisions: { some: { requestId: id } } };
  if (to === 'author' || to === 'representative') return representativesOf(entity.organisationId);
  return { roles: { has: to } };
}

function noticesFor({ kind, status: from }: LoadedRequest, status: RequestStatus, byStaff: boolean): Notice[] {
  if (status === 'published' && removesEntity({ kind })) return [{ to: 'representative', news: 'is carried out' }];
  if (status === 'submitted' && kindOf({ kind }).author === 'staff')
    return [...(notices.submitted ?? []), { to: 'representative', news: 'was made by staff, and waits for review' }];
  if (status !== 'withdrawn') return notices[status] ?? [];
  return byStaff
    ? [{ to: 'representative', news: 'was closed by staff' }]
    : from === 'draft'
      ? []
      : (notices.withdrawn ?? []);
}

/** Tells everyone concerned but the person who acted. */
export async function notify(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  { to, news }: Notice,
  words: string,
): Promise<void> {
  const { organisation, entityID, name } = request.entity;
  const subject = `Request ${request.number} ${verbs[request.kind]} ${name || entityID} ${news}`;
  const body = [
    `${subject}.`,
    `Organisation: ${organisation.legalName}\nentityID: ${entityID}`,
    request.purpose && `Purpose: ${request.purpose}`,
    words,
  ]
    .filter(Boolean)
    .join('\n\n');
  await tell(tx, actor, recipients(request, to), { subject, body, path: `/requests/${request.id}` });
}

export async function notifyOfStatus(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  status: RequestStatus,
  reason: string,
): Promise<void> {
  const byStaff = !actor?.organisationIds.includes(request.entity.organisationId);
  const words = reason === request.purpose ? '' : reason && `Reason: ${reason}`;
  for (const notice of noticesFor(request, status, byStaff)) await notify(tx, actor, request, notice, words);
}
