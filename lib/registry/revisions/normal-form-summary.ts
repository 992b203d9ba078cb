import { Refusal } from '@/lib/errors';
import { readSummary } from '@/lib/metadata/entity/build-summary';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { MetadataError } from '@/lib/metadata/error';

/** Of a normal form. */
export async function normalFormSummary(xml: string): Promise<EntitySummary> {
  const entity = await readSummary(xml);
  if (entity instanceof MetadataError)
    throw new Refusal('invalid', `In its normal form, which is indented, this metadata is refused. ${entity.message}`);
  return entity;
}
