import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { id, prose } from '@/lib/input';
import { lockRequest } from './lock-request';
import { moveRequest, overtaken } from './move-request';

export const closeInput = z.object({ requestId: id, reason: prose('Give a reason. The registrant will read it.') });

/** Rejects a request whose changes never came, which frees its entityID. */
export function closeRequest(actor: Actor, { requestId, reason }: z.infer<typeof closeInput>): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'request.decide', requestId);
    if (request.status !== 'changes_requested') throw overtaken(request);
    await moveRequest(tx, actor, request, 'rejected', { reason });
  });
}
