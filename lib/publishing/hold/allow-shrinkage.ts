import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { digest } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { lockFederation } from '@/lib/registry/settings/get-federation';
import type { Hold } from './shrinkage';

export const allowShrinkageInput = z.object({ digest });

/** Lets through the publication that waits, for as long as it drops just these entities. */
export function allowShrinkage(actor: Actor, input: z.infer<typeof allowShrinkageInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'request.release');
    const hold = (await lockFederation(tx)).hold as Hold | null;
    if (hold?.digest !== input.digest)
      throw new Refusal('conflict', 'What would be dropped has changed. Reload the page, and look again.');
    await tx.federation.updateMany({ data: { allowedHold: hold.digest } });
    await audit(tx, actor, 'publication.allowed', {
      after: Object.fromEntries(hold.feeds.map(({ name, had, dropped }) => [name, `drops ${dropped} of ${had}`])),
    });
    await enqueue(tx, 'publish', {});
  });
}
