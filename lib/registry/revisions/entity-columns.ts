import type { Entity } from '@/lib/db/generated/client';
import { scopeDomains } from '@/lib/metadata/entity/scope-domain';
import { type EntitySummary, inEnglish } from '@/lib/metadata/entity/summary';

/** What lists and searches need of an entity, so that they need not read its metadata. */
export function entityColumns(
  summary: EntitySummary,
): Pick<Entity, 'entityID' | 'name' | 'roles' | 'keyFingerprints' | 'scopes'> {
  const names = [...summary.displayNames, ...(summary.organisation?.displayNames ?? [])];
  return {
    entityID: summary.entityID,
    name: inEnglish(names)?.replace(/\s+/g, ' ').trim().slice(0, 200).toWellFormed() ?? '',
    roles: summary.roles,
    scopes: scopeDomains(summary.scopes),
    keyFingerprints: summary.keys.map(({ keyFingerprint }) => keyFingerprint),
  };
}

/** The fingerprints by which a revision is found when a key is traced. */
export function fingerprintsIn({ keys }: EntitySummary): string[] {
  return [
    ...new Set(
      keys.flatMap(({ keyFingerprint, certificate }) => [keyFingerprint, certificate?.fingerprint ?? keyFingerprint]),
    ),
  ];
}
