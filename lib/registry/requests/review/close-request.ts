import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { id, prose } from '@/lib/input';
import { canBeClosed } from '@/lib/registry/workflow/transitions';
import { lockRequest } from '../lock-request';
import { moveRequest, staleRequestError } from '../move-request';

export const closeInput = z.object({ requestId: id, reason: prose('Give a reason. The registrant will read it.') });

/** Ends a request that its author has not finished. That frees its entityID, or the entity for an amendment. */
export function closeRequest(actor: Actor, { requestId, reason }: z.infer<typeof closeInput>): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'request.decide', requestId);
    if (!canBeClosed(request)) throw staleRequestError(request);
    await moveRequest(tx, actor, request, request.status === 'draft' ? 'withdrawn' : 'rejected', { reason });
  });
}
