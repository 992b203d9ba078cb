import type { AuditDetails } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { lockFor } from '@/lib/registry/organisations/lock-organisation';
import { auditSubject, lockRequest } from '@/lib/registry/requests/lock-request';
import { assertEditable } from '@/lib/registry/requests/move-request';

/** Locks the organisation or the draft whose documents are about to change, and names it for the audit event. */
export async function lockHolder(
  tx: Transaction,
  actor: Actor,
  organisationId: string,
  requestId: string | null,
): Promise<AuditDetails> {
  if (requestId === null) {
    await lockFor(tx, actor, 'organisation.act', organisationId);
    return { organisationId };
  }
  const request = await lockRequest(tx, actor, 'organisation.act', requestId);
  if (request.entity.organisationId !== organisationId)
    throw new Refusal('invalid', 'This request belongs to another organisation.');
  assertEditable(request);
  return auditSubject(request);
}
