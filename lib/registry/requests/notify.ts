import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import type { RequestKind, RequestStatus, StaffRole } from '@/lib/db/generated/enums';
import { representativesOf, tell } from '@/lib/mail/tell';
import { kindOf, removesEntity } from '@/lib/registry/workflow/kinds';
import type { LoadedRequest } from './lock-request';

export interface Notice {
  /** The `author` is the organisation or, for a request that staff made, whoever submitted it. */
  to: StaffRole | 'representative' | 'author';
  /** A whole sentence about the request with this title, without its full stop. It also opens the body. */
  subject: (title: string) => string;
}

const requestTitles: Record<RequestKind, (number: number, name: string) => string> = {
  new: (number, name) => `Request ${number} for ${name}`,
  import: (number, name) => `Request ${number} for ${name}`,
  change: (number, name) => `Request ${number} to change ${name}`,
  amendment: (number, name) => `Request ${number} to amend ${name}`,
  removal: (number, name) => `Request ${number} to remove ${name}`,
};

const notices: Partial<Record<RequestStatus, Notice[]>> = {
  submitted: [{ to: 'reviewer', subject: (title) => `${title} is waiting for review` }],
  changes_requested: [{ to: 'author', subject: (title) => `${title} needs changes` }],
  rejected: [{ to: 'author', subject: (title) => `${title} was rejected` }],
  approved: [
    { to: 'representative', subject: (title) => `${title} was approved` },
    { to: 'curator', subject: (title) => `${title} is waiting for release` },
  ],
  withdrawn: [{ to: 'reviewer', subject: (title) => `${title} was withdrawn` }],
  published: [{ to: 'representative', subject: (title) => `${title} is published` }],
};

function noticesFor(request: LoadedRequest, status: RequestStatus, byStaff: boolean): Notice[] {
  const [to, usual] = ['representative', notices[status] ?? []] as const;
  if (status === 'published' && removesEntity(request)) return [{ to, subject: (title) => `${title} is complete` }];
  if (status === 'submitted' && kindOf(request).author === 'staff')
    return [...usual, { to, subject: (title) => `${title} was made by staff, and is waiting for review` }];
  if (status === 'withdrawn' && byStaff) return [{ to, subject: (title) => `${title} was closed by staff` }];
  return status === 'withdrawn' && request.status === 'draft' ? [] : usual;
}

function recipients(request: LoadedRequest, to: Notice['to']): Prisma.UserWhereInput {
  if (to === 'author' && kindOf(request).author === 'staff') return { revisions: { some: { requestId: request.id } } };
  if (to === 'author' || to === 'representative') return representativesOf(request.entity.organisationId);
  return { roles: { has: to } };
}

/** Emails everyone concerned, except the person who acted. */
export async function notify(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  notice: Notice,
  details: string,
): Promise<void> {
  const { organisation, entityID, name } = request.entity;
  const subject = notice.subject(requestTitles[request.kind](request.number, name || entityID));
  const about = `Organisation: ${organisation.legalName}\nentityID: ${entityID}`;
  const purpose = request.purpose && `Purpose: ${request.purpose}`;
  const body = [`${subject}.`, about, purpose, details].filter(Boolean).join('\n\n');
  await tell(tx, actor, recipients(request, notice.to), { subject, body, path: `/requests/${request.id}` });
}

export async function notifyOfStatus(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  status: RequestStatus,
  reason: string,
): Promise<void> {
  const byStaff = !actor?.organisationIds.includes(request.entity.organisationId);
  const details = reason === request.purpose ? '' : reason && `Reason: ${reason}`;
  for (const notice of noticesFor(request, status, byStaff)) await notify(tx, actor, request, notice, details);
}
