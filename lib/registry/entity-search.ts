import { z } from 'zod';
import { db } from '@/lib/db/client';
import { contains } from '@/lib/db/contains';
import type { Prisma } from '@/lib/db/generated/client';
import { optional, text } from '@/lib/input';
import { pageNumber } from './page';

export const entityFilter = z.object({
  /** A part of the name, the entityID or the organisation's name. */
  search: optional(text(1024).trim()),
  role: optional(z.enum(['idp', 'sp', 'aa'])),
  page: pageNumber,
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
