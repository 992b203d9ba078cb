import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { AuditHead } from '@/lib/db/generated/client';
import { insertAll } from '@/lib/db/insert-all';
import type { AuditAction } from './actions';
import { eventHash } from './hash';

export const auditState = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean(), z.null(), z.array(z.string())]),
);
export type AuditState = z.infer<typeof auditState>;

export interface AuditDetails {
  personId?: string;
  organisationId?: string;
  entityKey?: string;
  requestId?: string;
  before?: AuditState;
  after?: AuditState;
}

export type AuditEntry = [AuditAction, AuditDetails];

/**
 * Appends events to the chain. A null actor is the portal itself. The chain's head stays locked until the
 * transaction ends, so take every other lock first.
 */
export async function auditAll(tx: Transaction, actor: Pick<Actor, 'id'> | null, entries: AuditEntry[]): Promise<void> {
  let [head] = await tx.$queryRaw<[Omit<AuditHead, 'id'>]>`SELECT seq, hash FROM "AuditHead" FOR UPDATE`;
  const events = entries.map(([action, details]) => {
    const event = {
      seq: head.seq + 1,
      at: new Date(),
      action,
      actorId: actor?.id ?? null,
      personId: details.personId ?? null,
      organisationId: details.organisationId ?? null,
      entityKey: details.entityKey ?? null,
      requestId: details.requestId ?? null,
      before: details.before ?? {},
      after: details.after ?? {},
    };
    head = { seq: event.seq, hash: eventHash(event, head.hash) };
    return { ...event, hash: head.hash };
  });
  await insertAll(tx, 'AuditEvent', events);
  await tx.auditHead.updateMany({ data: head });
}

export function audit(
  tx: Transaction,
  actor: Pick<Actor, 'id'> | null,
  action: AuditAction,
  details: AuditDetails,
): Promise<void> {
  return auditAll(tx, actor, [[action, details]]);
}

/** The before and after of only those values that differ. Null where none does. */
export function changes<State extends AuditState>(
  old: State,
  next: State,
): Required<Pick<AuditDetails, 'before' | 'after'>> | null {
  const keys = Object.keys(next).filter((key) => JSON.stringify(old[key]) !== JSON.stringify(next[key]));
  const pick = (state: State): AuditState => Object.fromEntries(keys.map((key) => [key, state[key] ?? null]));
  return keys.length > 0 ? { before: pick(old), after: pick(next) } : null;
}
