import type { AuditEvent } from '@/lib/db/generated/client';
import { digestOf } from '@/lib/digest';

/** Stored chains depend on exactly these fields. */
export function eventHash(event: Omit<AuditEvent, 'hash'>, previous: string): string {
  const { seq, at, action, actorId, personId, organisationId, entityKey, requestId, before, after } = event;
  return digestOf({
    seq,
    at: at.toISOString(),
    action,
    actorId,
    personId,
    organisationId,
    entityKey,
    requestId,
    before,
    after,
    previous,
  });
}
