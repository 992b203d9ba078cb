import type { AuditAction } from '@/lib/audit/actions';
import { audit, type AuditState } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { RequestStatus } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { auditSubject, type LoadedRequest } from './lock-request';
import { notifyOfStatus } from './notify';
import { canMove, isEditable, isOpen, statusLabels } from '../workflow/transitions';

const actions: Record<RequestStatus, AuditAction> = {
  draft: 'request.reopened',
  submitted: 'request.submitted',
  changes_requested: 'request.changes-requested',
  approved: 'request.approved',
  released: 'request.released',
  published: 'request.published',
  rejected: 'request.rejected',
  withdrawn: 'request.withdrawn',
};

export function overtaken(request: LoadedRequest): Refusal {
  return new Refusal(
    'conflict',
    `Request ${request.number} has moved on: it is now "${statusLabels[request.status]}". Reload the page to see where it stands.`,
  );
}

export function assertEditable(request: LoadedRequest): void {
  if (!isEditable(request.status)) throw overtaken(request);
}

/** Staff act on the revision that they saw, or not at all. */
export function assertUnchanged(request: LoadedRequest, revisionDigest: string): void {
  if (request.revisionDigest !== revisionDigest) {
    throw new Refusal(
      'conflict',
      `Request ${request.number} was changed after you opened it. Reload the page, and look at the new revision.`,
    );
  }
}

interface Move {
  reason?: string;
  /** The new revision, on submission. */
  revisionDigest?: string;
  /** More for the audit event. */
  details?: AuditState;
}

/** The one way that a request changes its status: with its audit event, and mail to whoever must act next. */
export async function moveRequest(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  status: RequestStatus,
  move: Move = {},
): Promise<void> {
  if (!canMove(request.status, status)) throw overtaken(request);
  if (request.kind === 'removal' && isEditable(status))
    throw new Refusal('invalid', 'A removal has nothing to change. It is approved, rejected or withdrawn.');
  const { reason = '', revisionDigest = request.revisionDigest, details } = move;
  await tx.request.update({
    where: { id: request.id, status: request.status },
    data: {
      status,
      statusAt: new Date(),
      statusReason: reason,
      revisionDigest,
      openFor: isOpen(status) ? request.entityKey : null,
    },
    select: { id: true },
  });
  // Only a request that staff can see through or turn down may keep others from its entityID.
  if (['draft', 'rejected', 'withdrawn'].includes(status)) {
    await tx.entity.updateMany({
      where: { key: request.entityKey, releasedDigest: null },
      data: { claim: null, idpSlot: null },
    });
  }

  await audit(tx, actor, actions[status], {
    ...auditSubject(request),
    before: { status: request.status, revision: request.revisionDigest },
    after: { status, revision: revisionDigest, ...(reason && { reason }), ...details },
  });
  await notifyOfStatus(tx, actor, request, status, reason);
}
