import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { lockRequest, type RequestInput } from './lock-request';
import { moveRequest } from './move-request';

export function withdrawRequest(actor: Actor, { requestId }: RequestInput): Promise<void> {
  return transaction(async (tx) => {
    await moveRequest(tx, actor, await lockRequest(tx, actor, 'organisation.act', requestId), 'withdrawn');
  });
}
