import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { contains } from '@/lib/db/contains';
import type { Prisma } from '@/lib/db/generated/client';
import { fingerprint, optional, text } from '@/lib/input';
import { type Page, pageRange } from '@/lib/registry/page';
import type { OwnedEntity } from './lock-entity';
import { type EntityState, entityStates, stateWhere } from './states';

export const entityFilter = z.object({
  /** A part of the name, the entityID or the organisation's name. */
  search: optional(text(1024).trim()),
  role: optional(z.enum(['idp', 'sp', 'aa'])),
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
});

export const registerFilter = entityFilter.extend({
  state: optional(z.enum(Object.keys(entityStates) as EntityState[])),
  /** A requirement's ID. */
  failing: optional(text(40).trim().toUpperCase()),
  key: optional(fingerprint),
});

const fewOrganisations = 200;

async function searchWhere(search: string): Promise<Prisma.EntityWhereInput[]> {
  const words = contains(search);
  // PostgreSQL can use its indexes only where no alternative needs a join.
  const owners = await db().organisation.findMany({
    where: { legalName: words },
    select: { id: true },
    take: fewOrganisations,
  });
  const owned =
    owners.length < fewOrganisations
      ? { organisationId: { in: owners.map(({ id }) => id) } }
      : { organisation: { legalName: words } };
  return [{ name: words }, { entityID: words }, owned];
}

export async function entityWhere({
  search,
  role,
}: Omit<z.infer<typeof entityFilter>, 'page'>): Promise<Prisma.EntityWhereInput> {
  return { roles: role && { has: role }, OR: search ? await searchWhere(search) : undefined };
}

export async function pageOfEntities(where: Prisma.EntityWhereInput, page: number): Promise<Page<OwnedEntity>> {
  const range = pageRange(page);
  const items = await db().entity.findMany({
    where,
    include: { organisation: true },
    orderBy: [{ name: 'asc' }, { key: 'asc' }],
    ...range,
  });
  const isLast = items.length > 0 && items.length < range.take;
  return { items, total: isLast ? range.skip + items.length : await db().entity.count({ where }) };
}

/** The registered entities: those with a released revision. */
export async function listEntities(actor: Actor, filter: z.infer<typeof registerFilter>): Promise<Page<OwnedEntity>> {
  const { state, failing, key } = filter;
  authorise(actor, 'registry.view');
  const where: Prisma.EntityWhereInput = {
    ...(await entityWhere(filter)),
    releasedDigest: { not: null },
    failing: failing ? { has: failing } : undefined,
    keyFingerprints: key ? { has: key } : undefined,
    AND: state && stateWhere(state, new Date()),
  };
  return pageOfEntities(where, filter.page);
}
