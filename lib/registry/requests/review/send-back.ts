import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { digest } from '@/lib/input';
import { closeInput } from './close-request';
import { lockRequest } from '../lock-request';
import { assertUnchanged, moveRequest, overtaken } from '../move-request';

export const sendBackInput = closeInput.extend({ revisionDigest: digest });

/** A curator who will not release an approved request returns it to the registrant. */
export function sendBack(
  actor: Actor,
  { requestId, revisionDigest, reason }: z.infer<typeof sendBackInput>,
): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'request.release', requestId);
    if (request.status !== 'approved') throw overtaken(request);
    assertUnchanged(request, revisionDigest);
    await moveRequest(tx, actor, request, request.kind === 'removal' ? 'rejected' : 'changes_requested', { reason });
  });
}
