import { hash } from 'node:crypto';
import type { Transaction } from '@/lib/db/client';
import { categoryAttributes } from '@/lib/metadata/entity/categories';
import type { EntityCategory } from '@/lib/metadata/entity/summary';
import { hideFromDiscovery } from '@/lib/metadata/uris';

/** What decides which feeds include an entity. */
export interface FeedCriteria {
  roles: string[];
  categories: EntityCategory[];
  /** Whether the entity asks for the export to eduGAIN, and meets the export conditions. */
  exported: boolean;
  /** Absent for an entity of our own. */
  upstreamId?: string;
}

export interface FeedDefinition {
  /** The file's name under /metadata/. One that ends in .json is for discovery. */
  name: string;
  description: string;
  /** Only a combined feed includes upstream entities. It exists once an upstream feed has been added. */
  combined?: boolean;
  includes(entity: FeedCriteria): boolean;
}

const isDiscoverable = ({ roles, categories }: FeedCriteria): boolean =>
  roles.includes('idp') && !categories.some(({ uri }) => uri === hideFromDiscovery);

export const exportFeed = 'interfederation.xml';

export const standardFeeds: FeedDefinition[] = [
  { name: 'all.xml', description: 'Every entity of the federation.', includes: () => true },
  {
    name: 'idps.xml',
    description: 'The identity providers, for services to load.',
    includes: ({ roles }) => roles.includes('idp'),
  },
  {
    name: 'sps.xml',
    description: 'The services, for identity providers to load.',
    includes: ({ roles }) => roles.includes('sp'),
  },
  {
    name: exportFeed,
    description: 'The entities that are exported to eduGAIN.',
    includes: ({ exported }) => exported,
  },
  {
    name: 'discovery.json',
    description: 'The identity providers, for a discovery service. It is not signed.',
    includes: isDiscoverable,
  },
  {
    name: 'combined.xml',
    description: 'Our entities, and those of the upstream feeds.',
    combined: true,
    includes: () => true,
  },
  {
    name: 'combined-discovery.json',
    description: 'Our identity providers and those of the upstream feeds, for a discovery service. It is not signed.',
    combined: true,
    includes: isDiscoverable,
  },
];

export const validDays = 10;

/** How long an HTTP cache may keep the answer to a metadata query. */
export const queryCacheSeconds = 3600;

/** An hour short of a day, so that an hourly schedule signs at least daily. */
export const resignAfterMs = 23 * 3_600_000;

/** The standard feeds that this federation has, and then those that an admin added. */
export async function feedDefinitions(tx: Transaction): Promise<FeedDefinition[]> {
  // Members who load combined.xml still need our own entities after the last upstream feed is removed.
  const [{ hasUpstream }] = await tx.$queryRaw<[{ hasUpstream: boolean }]>`
    SELECT EXISTS (SELECT FROM "Upstream") OR EXISTS (SELECT FROM "Feed" WHERE name = 'combined.xml')
      OR EXISTS (SELECT FROM "Publication" WHERE "validUntil" > now() AND digests ? 'combined.xml') AS "hasUpstream"`;
  const added = await tx.customFeed.findMany({ orderBy: { name: 'asc' } });
  return [
    ...standardFeeds.filter(({ combined }) => hasUpstream || !combined),
    ...added.map(({ name, description, role, category, assurance }) => ({
      name,
      description,
      includes({ roles, categories }: FeedCriteria): boolean {
        const has = (uri: string | null, isAssurance: boolean): boolean =>
          !uri ||
          categories.some((one) => one.uri === uri && isAssurance === (one.attribute === categoryAttributes.assurance));
        return (!role || roles.includes(role)) && has(category, false) && has(assurance, true);
      },
    })),
  ];
}

export function holds(feed: FeedDefinition, entity: FeedCriteria): boolean {
  return (Boolean(feed.combined) || !entity.upstreamId) && feed.includes(entity);
}

export function feedsOf(feeds: FeedDefinition[], entity: FeedCriteria): string[] {
  return feeds.filter((feed) => holds(feed, entity)).map(({ name }) => name);
}

/** The SHA-1 in hex by which the Metadata Query Protocol names an entity. */
export const entityIdDigest = (entityID: string): string => hash('sha1', entityID);

export function feedUrl(baseUrl: string, name: string): string {
  return `${baseUrl}/metadata/${name}`;
}

export function mdqUrl(baseUrl: string, entityID: string): string {
  return `${baseUrl}/mdq/entities/${encodeURIComponent(entityID)}`;
}
