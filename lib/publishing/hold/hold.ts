import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { digest } from '@/lib/input';
import { enqueue } from '@/lib/jobs/enqueue';
import { parseStored } from '@/lib/registry/parse-stored';
import { lockFederation } from '@/lib/registry/settings/get-federation';

// A publication that would drop more than a tenth of a feed is held: the dropped entities stay published until a
// curator allows their removal.

const holdSchema = z.object({
  /** Identifies exactly the entities that would be dropped. */
  digest: z.string(),
  feeds: z.array(z.object({ name: z.string(), had: z.number(), dropped: z.number() })),
  /** The first few of their entityIDs. */
  examples: z.array(z.string()),
});
export type Hold = z.infer<typeof holdSchema>;

export const holdOf = ({ hold }: { hold: unknown }): Hold | null => parseStored(holdSchema.nullable(), hold);

export const allowShrinkageInput = z.object({ digest });

/** Allows the held removal, as long as it drops exactly the entities that the curator saw. */
export function allowShrinkage(actor: Actor, input: z.infer<typeof allowShrinkageInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'request.release');
    const hold = holdOf(await lockFederation(tx));
    if (hold?.digest !== input.digest)
      throw new Refusal('conflict', 'The list of entities to drop has changed. Reload the page to see it.');
    await tx.federation.updateMany({ data: { allowedHold: hold.digest } });
    await audit(tx, actor, 'publication.allowed', {
      after: Object.fromEntries(hold.feeds.map(({ name, had, dropped }) => [name, `drops ${dropped} of ${had}`])),
    });
    await enqueue(tx, 'publish', {});
  });
}
