import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { contains } from '@/lib/db/contains';
import type { Entity, Organisation, Prisma } from '@/lib/db/generated/client';
import { optional, text } from '@/lib/input';
import { type Page, pageRange } from '@/lib/registry/page';

export const entityFilter = z.object({
  /** A part of the name, the entityID or the organisation's name. */
  search: optional(text(1024).trim()),
  role: optional(z.enum(['idp', 'sp', 'aa'])),
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
});

type EntityFilter = z.infer<typeof entityFilter>;

export function entityWhere({ search = '', role }: EntityFilter): Prisma.EntityWhereInput {
  const words = contains(search);
  return {
    roles: role && { has: role },
    OR: [{ name: words }, { entityID: words }, { organisation: { legalName: words } }],
  };
}

/** The registered entities: those with a released revision. */
export async function listEntities(
  actor: Actor,
  filter: EntityFilter,
): Promise<Page<Entity & { organisation: Organisation }>> {
  authorise(actor, 'registry.view');
  const where = { ...entityWhere(filter), releasedDigest: { not: null } };
  return {
    items: await db().entity.findMany({
      where,
      include: { organisation: true },
      orderBy: [{ name: 'asc' }, { key: 'asc' }],
      ...pageRange(filter.page),
    }),
    total: await db().entity.count({ where }),
  };
}
