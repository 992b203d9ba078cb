import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { digest } from '@/lib/input';
import { canMove } from '@/lib/registry/workflow/transitions';
import { lockRequest } from '../lock-request';
import { assertUnchanged, moveRequest, staleRequestError } from '../move-request';
import { closeInput } from './close-request';

export const sendBackInput = closeInput.extend({ revisionDigest: digest });

/** A curator who will not release an approved request returns it to its author or, if it has no draft, rejects it. */
export function sendBack(
  actor: Actor,
  { requestId, revisionDigest, reason }: z.infer<typeof sendBackInput>,
): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'request.release', requestId);
    if (request.status !== 'approved') throw staleRequestError(request);
    assertUnchanged(request, revisionDigest);
    const status = canMove(request, 'changes_requested') ? 'changes_requested' : 'rejected';
    await moveRequest(tx, actor, request, status, { reason });
  });
}
