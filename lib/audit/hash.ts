import type { AuditEvent } from '@/lib/db/generated/client';
import { digestOf } from '@/lib/digest';

/** Stored chains depend on exactly these fields. */
export function eventHash(event: Omit<AuditEvent, 'hash'>, previous: string): string {
  const { seq, at, action, actorId, personId, organisationId, entityKey, requestId, before, after } = event;
  const subjects = { actorId, personId, organisationId, entityKey, requestId };
  return digestOf({ seq, at: at.toISOString(), action, ...subjects, before, after, previous });
}
