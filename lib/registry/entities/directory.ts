import type { z } from 'zod';
import { db, type Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { type entityFilter, entityWhere } from '@/lib/registry/entity-search';
import type { Page } from '@/lib/registry/page';
import { normalFormSummary } from '@/lib/registry/revisions/normal-form-summary';
import { pageOfEntities } from './list-entities';

// The directory is public, so it shows only what is in the feeds.

export interface DirectoryEntry {
  key: string;
  name: string;
  entityID: string;
  roles: string[];
  organisation: string;
}

type Listed = Pick<Entity, 'name' | 'registeredAt'>;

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

/** An entity with the metadata that the feeds hold now. `what` names it in the refusal. */
export async function readListing(tx: Transaction, entityKey: string, what: string): Promise<Listed & { xml: string }> {
  const listing = await tx.listing.findFirst({
    where: { entityKey, untilId: null, entity: published },
    select: { entity: { select: { name: true, registeredAt: true } }, revision: { select: { xml: true } } },
  });
  const { entity, revision } = found(listing, what);
  return { ...entity, ...revision };
}

export async function viewPublished(key: string): Promise<Listed & { summary: EntitySummary }> {
  const { xml, ...entity } = await readListing(db(), key, 'published entity');
  return { ...entity, summary: await normalFormSummary(xml) };
}
