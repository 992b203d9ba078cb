import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { RequestStatus, StaffRole } from '@/lib/db/generated/enums';
import { queueMail } from '@/lib/mail/queue-mail';
import type { LoadedRequest } from './lock-request';

export interface Notice {
  to: StaffRole | 'representative';
  /** Completes "Request 12 for Example University …". */
  news: string;
}

const notices: Partial<Record<RequestStatus, Notice[]>> = {
  submitted: [{ to: 'reviewer', news: 'waits for review' }],
  changes_requested: [{ to: 'representative', news: 'needs changes' }],
  rejected: [{ to: 'representative', news: 'was rejected' }],
  approved: [
    { to: 'representative', news: 'was approved' },
    { to: 'curator', news: 'waits for release' },
  ],
  published: [{ to: 'representative', news: 'is published' }],
};

/** Tells everyone concerned but the person who acted. */
export async function notify(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  { to, news }: Notice,
  words: string,
): Promise<void> {
  const { organisationId, organisation, entityID, name } = request.entity;
  const people = await tx.user.findMany({
    where: to === 'representative' ? { memberships: { some: { organisationId } } } : { roles: { has: to } },
  });
  const subject = `Request ${request.number} for ${name || entityID} ${news}`;
  const body = [`${subject}.`, `Organisation: ${organisation.legalName}\nentityID: ${entityID}`, words]
    .filter(Boolean)
    .join('\n\n');
  for (const person of people) {
    if (person.id !== actor?.id)
      await queueMail(tx, { to: person.email, subject, body, path: `/requests/${request.id}` });
  }
}

export async function notifyOfStatus(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  status: RequestStatus,
  reason: string,
): Promise<void> {
  for (const notice of notices[status] ?? []) await notify(tx, actor, request, notice, reason && `Reason: ${reason}`);
}
