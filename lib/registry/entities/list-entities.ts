import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { fingerprint, optional, text } from '@/lib/input';
import { entityFilter, entityWhere } from '@/lib/registry/entity-search';
import { type Page, pageRange } from '@/lib/registry/page';
import type { OwnedEntity } from './lock-entity';
import { type EntityState, entityStates, stateWhere } from './states';

export const registerFilter = entityFilter.extend({
  state: optional(z.enum(Object.keys(entityStates) as EntityState[])),
  /** A requirement's ID. */
  failing: optional(text(40).trim().toUpperCase()),
  key: optional(fingerprint),
});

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
