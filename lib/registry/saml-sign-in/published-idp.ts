import type { Transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { published } from '@/lib/registry/entities/directory';
import { blockedKeys } from '@/lib/registry/evidence/blocked-keys';
import { readIdp } from '@/lib/saml/read-idp';

/** An identity provider as the feeds have it, without any key that has been blocked since. */
export async function publishedIdp(
  tx: Transaction,
  entityKey: string,
): Promise<Awaited<ReturnType<typeof readIdp>> & { name: string }> {
  const listing = await tx.listing.findFirst({
    where: { entityKey, untilId: null, entity: published },
    select: { entity: { select: { name: true } }, revision: { select: { xml: true } } },
  });
  const { entity, revision } = found(listing, 'published identity provider');
  return { ...(await readIdp(revision.xml, await blockedKeys(tx))), name: entity.name };
}
