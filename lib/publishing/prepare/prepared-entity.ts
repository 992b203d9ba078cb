import { z } from 'zod';
import { findErrors } from '@/lib/compliance/check-entity';
import type { Finding } from '@/lib/compliance/model/report';
import { feedProfile } from '@/lib/compliance/profiles';
import { claimedCategories } from '@/lib/metadata/entity/categories';
import { rolesIn } from '@/lib/metadata/entity/read-entity';
import { readKeys } from '@/lib/metadata/entity/read-keys';
import { readPublishedForm } from '@/lib/metadata/forms/published-form';
import { valueOf } from '@/lib/metadata/xml/tree';
import { listErrors } from '@/lib/registry/revisions/assess';
import { entityIdDigest } from '../feeds/definitions';
import type { CacheKey } from '../select/cache-key';
import { discoveryEntry } from './discovery-entry';

/** What the publisher needs to know about a published form without parsing it. */
export const factsSchema = z.object({
  entityID: z.string(),
  /** The `entityIdDigest`. */
  id: z.string(),
  roles: z.array(z.string()),
  categories: z.array(z.object({ attribute: z.string(), uri: z.string() })),
  exported: z.boolean(),
  discovery: z.string(),
  keyFingerprints: z.array(z.string()),
  /** Why the entity is left out of all feeds, or out of the export that it asks for. */
  exclusion: z.object({ fromAllFeeds: z.boolean(), reason: z.string() }).nullable(),
});
type Facts = z.infer<typeof factsSchema>;

/** An entity as it goes into the feeds. */
export interface Prepared extends Omit<Facts, 'discovery'> {
  cacheKey: CacheKey;
  /** In exclusive canonical form, as it appears in an aggregate, with a line end. */
  xml: Buffer;
  /** JSON. A Buffer is stored outside the heap, which embedded logos would fill. */
  discovery: Buffer;
}

export const isSafe = ({ exclusion }: Prepared): boolean => !exclusion?.fromAllFeeds;

export function toPrepared(facts: Facts, cacheKey: CacheKey, xml: string | Uint8Array): Prepared {
  return { ...facts, cacheKey, xml: Buffer.from(xml), discovery: Buffer.from(facts.discovery) };
}

/** Consumers load an entity with one of these errors, so the entity stays in the federation's own feeds. */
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
  // A copy, because a string that was cut from the XML keeps all of the XML in memory.
  const facts = structuredClone({
    entityID,
    id: entityIdDigest(entityID),
    roles: entity.roles.map(({ kind }) => kind),
    categories: claimedCategories(root),
    exported: exportErrors !== null && causes.length === 0,
    exclusion: causes.length > 0 ? { fromAllFeeds: fatal.length > 0, reason: listErrors(causes.slice(0, 3)) } : null,
    discovery: discoveryEntry(entity),
    keyFingerprints: entity.keys.map(({ keyFingerprint }) => keyFingerprint),
  });
  return toPrepared(facts, cacheKey, `${xml}\n`);
}
