import { Refusal } from '@/lib/errors';
import { MetadataError } from '@/lib/metadata/error';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { readSummary } from '@/lib/metadata/entity/build-summary';

/** Of a normal form. */
export async function summaryOf(xml: string): Promise<EntitySummary> {
  const entity = await readSummary(xml);
  if (entity instanceof MetadataError)
    throw new Refusal('invalid', `In its normal form, which is indented, this metadata is refused. ${entity.message}`);
  return entity;
}
