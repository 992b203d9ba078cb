import { MetadataError } from '../error';
import { findOnlyEntity, toEntity } from './read-entity';
import { summarise } from './build-summary';
import type { EntitySummary } from './summary';

/** What a text says of its one entity, or why it cannot be read. It runs no rule. */
export async function readSummary(text: string): Promise<EntitySummary | MetadataError> {
  try {
    return summarise(await toEntity(findOnlyEntity(text), text));
  } catch (error) {
    if (error instanceof MetadataError) return error;
    throw error;
  }
}
