import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import type { RequestStatus } from '@/lib/db/generated/enums';
import { entityWhere } from '@/lib/registry/entity-search';
import { type ListedRequest, readRequests } from '@/lib/registry/requests/list-requests';
import type { OwnedEntity } from './lock-entity';

// Lists for the API. They are read with a cursor, so new items do not shift the pages.

function visibleTo(actor: Actor): Prisma.EntityWhereInput {
  return may(actor, 'registry.view') ? {} : { organisationId: { in: actor.organisationIds } };
}

export async function scrollEntities(
  actor: Actor,
  filter: Parameters<typeof entityWhere>[0] & { entityID?: string; cursor?: string },
  take: number,
): Promise<OwnedEntity[]> {
  const { entityID, cursor } = filter;
  return db().entity.findMany({
    where: {
      ...visibleTo(actor),
      ...(await entityWhere(filter)),
      entityID,
      releasedDigest: { not: null },
      key: { gt: cursor },
    },
    include: { organisation: true },
    orderBy: { key: 'asc' },
    take,
  });
}

export function scrollRequests(
  actor: Actor,
  { status, entityKey, cursor }: { status?: RequestStatus; entityKey?: string; cursor?: number },
  take: number,
): Promise<ListedRequest[]> {
  const where = { entity: visibleTo(actor), status, entityKey, number: { lt: cursor } };
  return readRequests({ where, orderBy: { number: 'desc' }, take });
}
