export interface FeedMember {
  roles: string[];
  interfederation: boolean;
}

export interface FeedDefinition {
  /** The file's name under /metadata/. */
  name: string;
  description: string;
  holds(entity: FeedMember): boolean;
}

export const feeds: FeedDefinition[] = [
  { name: 'all.xml', description: 'Every entity of the federation.', holds: () => true },
  {
    name: 'idps.xml',
    description: 'The identity providers, for services to load.',
    holds: ({ roles }) => roles.includes('idp'),
  },
  {
    name: 'sps.xml',
    description: 'The services, for identity providers to load.',
    holds: ({ roles }) => roles.includes('sp'),
  },
  {
    name: 'interfederation.xml',
    description: 'The entities that are offered to other federations.',
    holds: ({ interfederation }) => interfederation,
  },
];

export const validDays = 10;

export function feedsOf(entity: FeedMember): string[] {
  return feeds.filter((feed) => feed.holds(entity)).map(({ name }) => name);
}

export function feedUrl(baseUrl: string, name: string): string {
  return `${baseUrl}/metadata/${name}`;
}
