import { transaction } from '@/lib/db/client';
import { lockPublishing } from './lock';

/** Deletes the published forms that nothing serves or is about to. */
export function tidyPrepared(): Promise<void> {
  return transaction(async (tx) => {
    await lockPublishing(tx);
    await tx.$executeRaw`
      DELETE FROM "PreparedEntity" WHERE "createdAt" < now() - interval '1 day'
        AND split_part(input, ' ', 1) NOT IN (SELECT "releasedDigest" FROM "Entity" WHERE "releasedDigest" IS NOT NULL)
        AND input NOT IN (SELECT input FROM "SignedEntity" WHERE input IS NOT NULL UNION SELECT unnest(inputs) FROM "Upstream")`;
  });
}
