import { hash } from 'node:crypto';
import { findErrors } from '@/lib/compliance/check-entity';
import { feedProfile } from '@/lib/compliance/profiles';
import type { Finding } from '@/lib/compliance/model/report';
import { claimedCategories } from '@/lib/metadata/entity/categories';
import { readPublishedForm } from '@/lib/metadata/forms/published-form';
import { rolesIn } from '@/lib/metadata/entity/read-entity';
import { readKeys } from '@/lib/metadata/entity/read-keys';
import { valueOf } from '@/lib/metadata/xml/tree';
import { listErrors } from '@/lib/registry/revisions/assess';
import type { CacheKey } from '../select/cache-key';
import { discoveryEntry } from './discovery-entry';
import type { FeedMember } from '../feeds/definitions';

export interface Facts extends Omit<FeedMember, 'upstreamId'> {
  entityID: string;
  /** SHA-1 of the entityID, in hex, by which the Metadata Query Protocol knows it. */
  id: string;
  discovery: string;
  keyFingerprints: string[];
  /** Why no feed may hold it, or else why the export does not although it asks to be there. */
  exclusion: { fromAllFeeds: boolean; reason: string } | null;
}

/** An entity as it goes into the feeds. */
export interface Prepared extends Omit<Facts, 'discovery'> {
  cacheKey: CacheKey;
  /** In exclusive canonical form, as it stands in an aggregate, with a line end. */
  xml: Buffer;
  /** In JSON. As bytes it lies outside the heap, which embedded logos would fill. */
  discovery: Buffer;
}

export const entityIdDigest = (entityID: string): string => hash('sha1', entityID);

export const isSafe = ({ exclusion }: Prepared): boolean => !exclusion?.fromAllFeeds;

export function toPrepared(facts: Facts, cacheKey: CacheKey, xml: string | Uint8Array): Prepared {
  return { ...facts, cacheKey, xml: Buffer.from(xml), discovery: Buffer.from(facts.discovery) };
}

/** Consumers load an entity with one of these errors, so it is no reason to end its sign-ins at home. */
const isLoadable = ({ requirement, rule }: Finding): boolean =>
  ['CORE-05', 'CORE-06'].includes(requirement) || rule === 'xml/not-garbled';

/**
 * Reads a published form back as a consumer would, and decides which feeds may hold it. `exportErrors` is null for an
 * entity that does not ask to be exported.
 */
export async function prepareEntity(
  cacheKey: CacheKey,
  xml: string,
  exportErrors: Finding[] | null,
): Promise<Prepared> {
  const root = readPublishedForm(xml);
  const entityID = valueOf(root, 'entityID') ?? '';
  const entity = { root, entityID, roles: rolesIn(root), ...(await readKeys(root)), hasComments: false };
  const errors = findErrors(entity, feedProfile, new Date());
  const fatal = errors.filter((error) => !isLoadable(error));
  const causes = fatal.length > 0 || !exportErrors ? fatal : [...errors, ...exportErrors];
  // Through JSON, so that no string keeps the whole text alive.
  const facts = JSON.stringify({
    entityID,
    id: entityIdDigest(entityID),
    roles: entity.roles.map(({ kind }) => kind),
    categories: claimedCategories(root),
    exported: exportErrors !== null && causes.length === 0,
    exclusion: causes.length > 0 ? { fromAllFeeds: fatal.length > 0, reason: listErrors(causes.slice(0, 3)) } : null,
    discovery: discoveryEntry(entity),
    keyFingerprints: entity.keys.map(({ keyFingerprint }) => keyFingerprint),
  } satisfies Facts);
  return toPrepared(JSON.parse(facts) as Facts, cacheKey, `${xml}\n`);
}
