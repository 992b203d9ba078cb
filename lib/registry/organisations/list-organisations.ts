import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { authorise, may } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { contains } from '@/lib/db/contains';
import type { Prisma } from '@/lib/db/generated/client';
import { optional, text } from '@/lib/input';
import { type Page, pageNumber, pageRange } from '@/lib/registry/page';

export const organisationFilter = z.object({
  search: optional(text(200).trim()),
  page: pageNumber,
});

const waiting = { outcome: 'waiting' } as const;
const shape = {
  include: {
    _count: {
      select: {
        members: true,
        entities: { where: { releasedDigest: { not: null } } },
        joinRequests: { where: waiting },
        nameChanges: { where: waiting },
      },
    },
  },
} satisfies Prisma.OrganisationDefaultArgs;

export type ListedOrganisation = Prisma.OrganisationGetPayload<typeof shape>;

/** Sorted by name. Organisations with an open change of name or request to join come first. */
export async function listOrganisations(
  actor: Actor,
  { search, page }: z.infer<typeof organisationFilter>,
): Promise<Page<ListedOrganisation>> {
  authorise(actor, 'registry.view');
  const words = contains(search ?? '');
  const matches = {
    OR: [
      { legalName: words },
      { website: words },
      { domains: { some: { name: words } } },
      { members: { some: { user: { email: words } } } },
    ],
  };
  const waits = { OR: [{ joinRequests: { some: waiting } }, { nameChanges: { some: waiting } }] };
  const read = (group: Prisma.OrganisationWhereInput, skip: number, take: number): Promise<ListedOrganisation[]> =>
    db().organisation.findMany({
      ...shape,
      where: { AND: [matches, group] },
      orderBy: { name: { key: 'asc' } },
      skip,
      take,
    });

  const { skip, take } = pageRange(page);
  const first = await read(waits, skip, take);
  const ahead = await db().organisation.count({ where: { AND: [matches, waits] } });
  const rest = await read({ NOT: waits }, Math.max(0, skip - ahead), take - first.length);
  return { items: [...first, ...rest], total: await db().organisation.count({ where: matches }) };
}

/** The changes of name and requests to join that this person's staff roles can decide. */
export async function countOrganisationTasks(actor: Actor): Promise<number> {
  const names = may(actor, 'name-change.decide') ? await db().nameChange.count({ where: waiting }) : 0;
  return names + (may(actor, 'join.decide') ? await db().joinRequest.count({ where: waiting }) : 0);
}
