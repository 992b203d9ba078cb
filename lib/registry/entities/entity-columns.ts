import type { Entity } from '@/lib/db/generated/client';
import type { EntitySummary } from '@/lib/metadata/summary';

/** What lists and searches need of an entity, so that they need not read its metadata. */
export function entityColumns(summary: EntitySummary): Pick<Entity, 'entityID' | 'name' | 'roles' | 'keyFingerprints'> {
  const names = [...summary.displayNames, ...(summary.organisation?.displayNames ?? [])];
  const name = names.find(({ lang }) => lang === 'en') ?? names[0];
  return {
    entityID: summary.entityID,
    name: name?.value.replace(/\s+/g, ' ').trim().slice(0, 200).toWellFormed() ?? '',
    roles: summary.roles,
    keyFingerprints: summary.keys.map(({ keyFingerprint }) => keyFingerprint),
  };
}
