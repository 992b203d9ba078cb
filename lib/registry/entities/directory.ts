import type { z } from 'zod';
import { db } from '@/lib/db/client';
import { found } from '@/lib/errors';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { type entityFilter, entityWhere } from '@/lib/registry/entity-search';
import type { Page } from '@/lib/registry/page';
import { summaryOf } from '@/lib/registry/revisions/summary-of';
import { pageOfEntities } from './list-entities';

// Public: it shows only what the feeds do.

export interface DirectoryEntry {
  key: string;
  name: string;
  entityID: string;
  roles: string[];
  organisation: string;
}

export const published = { releasedDigest: { not: null }, suspendedAt: null, listings: { some: { untilId: null } } };

export async function searchDirectory(filter: z.infer<typeof entityFilter>): Promise<Page<DirectoryEntry>> {
  const { items, total } = await pageOfEntities({ ...(await entityWhere(filter)), ...published }, filter.page);
  return {
    items: items.map(({ key, name, entityID, roles, organisation }) => ({
      ...{ key, name, entityID, roles },
      organisation: organisation.legalName,
    })),
    total,
  };
}

export async function viewPublished(
  key: string,
): Promise<{ name: string; registeredAt: Date | null; summary: EntitySummary }> {
  const listing = await db().listing.findFirst({
    where: { entityKey: key, untilId: null, entity: published },
    select: { entity: { select: { name: true, registeredAt: true } }, revision: { select: { xml: true } } },
  });
  const { entity, revision } = found(listing, 'published entity');
  return { ...entity, summary: await summaryOf(revision.xml) };
}
