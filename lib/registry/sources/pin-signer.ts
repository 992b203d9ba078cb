import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { id, text } from '@/lib/input';
import { auditSubject, lockRequest } from '@/lib/registry/requests/lock-request';
import { assertEditable } from '@/lib/registry/requests/move-request';
import { fingerprintsOf } from './certificates';

/** `fingerprint` is the one that was shown. */
export const pinSignerInput = z.object({ requestId: id, fingerprint: text(100) });

/** The signature was verified with this certificate when the draft was loaded, so nothing is fetched again. */
export function pinSigner(actor: Actor, { requestId, fingerprint }: z.infer<typeof pinSignerInput>): Promise<void> {
  return transaction(async (tx) => {
    const request = await lockRequest(tx, actor, 'organisation.act', requestId);
    authorise(actor, 'organisation.act', request.entity.organisationId);
    assertEditable(request);
    const origin = await tx.origin.findUnique({ where: { requestId } });
    if (!origin || !fingerprintsOf(origin.signer).includes(fingerprint))
      throw new Refusal('conflict', 'That certificate did not sign what was last loaded. Reload the page.');
    if (origin.pinned) return;
    const { url, signer: certificate } = origin;
    await tx.origin.update({ where: { requestId }, data: { pinned: true } });
    await tx.watch.updateMany({ where: { entityKey: request.entityKey, url }, data: { certificate, cache: {} } });
    await audit(tx, actor, 'source.pinned', { ...auditSubject(request), after: { url, pinned: [fingerprint] } });
  });
}
