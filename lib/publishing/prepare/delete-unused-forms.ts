import { transaction } from '@/lib/db/client';
import { sourceDigest } from '@/lib/generated/source-digest';
import { lockPublishing } from '../feeds/lock';

/** Deletes the published forms that are neither served nor about to be, and expired placeholders. */
export function deleteUnusedForms(): Promise<void> {
  return transaction(async (tx) => {
    await lockPublishing(tx);
    await tx.$executeRaw`
      WITH wanted AS (SELECT "releasedDigest" AS content FROM "Entity" UNION SELECT split_part(unnest(inputs), ' ', 1) FROM "Upstream"),
      used AS (SELECT input FROM "SignedEntity" UNION SELECT unnest(inputs) FROM "Upstream")
      DELETE FROM "PreparedEntity" form WHERE "createdAt" < now() - interval '1 day'
        AND NOT EXISTS (SELECT FROM used WHERE input = form.input)
        AND NOT EXISTS (SELECT FROM wanted WHERE content = split_part(form.input, ' ', 1) AND form.input LIKE ${`% ${sourceDigest}`})`;
    await tx.$executeRaw`
      UPDATE "SignedEntity" SET body = NULL, version = DEFAULT WHERE input IS NULL AND body IS NOT NULL AND "trustedUntil" < now()`;
  });
}
