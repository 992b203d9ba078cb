import type { AuditAction } from '@/lib/audit/actions';
import { audit, type AuditState } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { RequestStatus } from '@/lib/db/generated/enums';
import { Refusal } from '@/lib/errors';
import { kindOf } from '@/lib/registry/workflow/kinds';
import { isEditable, isOpen, kindsThatMove, statusLabels } from '@/lib/registry/workflow/transitions';
import { auditSubject, type LoadedRequest } from './lock-request';
import { notifyOfStatus } from './notify';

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

export function staleRequestError(request: LoadedRequest): Refusal {
  return new Refusal(
    'conflict',
    `Request ${request.number} now has the status "${statusLabels[request.status]}". Reload the page.`,
  );
}

export function assertEditable(request: LoadedRequest): void {
  if (!isEditable(request.status)) throw staleRequestError(request);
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

/**
 * The only statement that changes a status. It takes many requests, since an import releases and publishes a whole
 * federation at once. It refuses unless each has the status `from`, and its kind has this transition.
 */
export async function changeStatus(
  tx: Transaction,
  requests: Pick<LoadedRequest, 'id' | 'revisionDigest'>[],
  from: RequestStatus,
  to: RequestStatus,
  reason = '',
): Promise<void> {
  const [ids, digests] = [requests.map(({ id }) => id), requests.map(({ revisionDigest }) => revisionDigest)];
  // A join with the lists can get a slow plan just after an import, when the table's statistics are stale.
  const count = await tx.$executeRaw`
    UPDATE "Request" SET status = ${to}::"RequestStatus", "statusAt" = ${new Date()}, "statusReason" = ${reason},
      "revisionDigest" = (${digests}::text[])[array_position(${ids}::uuid[], id)],
      "openFor" = CASE WHEN ${isOpen(to)} THEN "entityKey" END
    WHERE id = ANY(${ids}::uuid[]) AND status::text = ${from} AND kind::text = ANY(${kindsThatMove(from, to)}::text[])`;
  if (count !== requests.length)
    throw new Refusal('conflict', `A request cannot go from "${statusLabels[from]}" to "${statusLabels[to]}".`);
}

interface Move {
  reason?: string;
  /** The new revision, on submission. */
  revisionDigest?: string;
  /** More values for the audit event. */
  details?: AuditState;
}

/** Changes one request's status, with its audit event and an email to whoever must act next. */
export async function moveRequest(
  tx: Transaction,
  actor: Actor | null,
  request: LoadedRequest,
  status: RequestStatus,
  move: Move = {},
): Promise<void> {
  if (kindsThatMove(request.status, status).length === 0) throw staleRequestError(request);
  if (isEditable(status) && !kindOf(request).editable)
    throw new Refusal('invalid', 'This request has nothing to change. It can be approved, rejected or withdrawn.');
  const { reason = '', revisionDigest = request.revisionDigest, details } = move;
  await changeStatus(tx, [{ id: request.id, revisionDigest }], request.status, status, reason);
  // Only a request that staff can approve or reject reserves its entityID.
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
