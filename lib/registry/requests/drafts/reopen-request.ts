import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { lockRequest, type RequestInput } from '../lock-request';
import { moveRequest } from '../move-request';

/** Takes a request back to a draft. It leaves the queue, and needs a new decision once it is submitted again. */
export function reopenRequest(actor: Actor, { requestId }: RequestInput): Promise<void> {
  return transaction(async (tx) => {
    await moveRequest(tx, actor, await lockRequest(tx, actor, 'organisation.act', requestId), 'draft');
  });
}
