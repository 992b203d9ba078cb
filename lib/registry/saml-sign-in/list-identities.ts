import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { LinkedIdentity } from '@/lib/db/generated/client';
import { published } from '@/lib/registry/entities/directory';

export interface IdentityView extends Pick<LinkedIdentity, 'id' | 'kind' | 'createdAt' | 'lastUsedAt'> {
  idpName: string;
  /** Whether its identity provider is published. */
  usable: boolean;
}

export async function listIdentities(actor: Actor): Promise<IdentityView[]> {
  const links = await db().linkedIdentity.findMany({
    where: { userId: actor.id },
    include: { entity: true },
    orderBy: { createdAt: 'asc' },
  });
  const usable = await db().linkedIdentity.findMany({ where: { userId: actor.id, entity: published } });
  return links.map(({ id, entity, kind, createdAt, lastUsedAt }) => ({
    ...{ id, kind, createdAt, lastUsedAt },
    idpName: entity.name,
    usable: usable.some((link) => link.id === id),
  }));
}
