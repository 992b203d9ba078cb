import { checkEntity } from '@/lib/compliance/check-entity';
import type { Report } from '@/lib/compliance/model/report';
import type { Profile } from '@/lib/compliance/profiles/profile';
import type { Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { buildSummary } from '@/lib/metadata/entity/build-summary';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import { positionsIn } from '@/lib/metadata/xml/position';
import { evidenceContext } from '@/lib/registry/evidence/evidence-context';
import { registryContext } from './registry-context';
import { readRevision } from './revision';
import { contextOf } from './submission';

export type ReleasedEntity = Entity & { releasedDigest: string };

/** Every entity with a released revision, a batch at a time. */
export async function* releasedEntities(tx: Transaction): AsyncGenerator<ReleasedEntity> {
  for (let after: string | undefined, more = true; more; more = after !== undefined) {
    const batch: Entity[] = await tx.entity.findMany({
      where: { releasedDigest: { not: null }, key: after && { gt: after } },
      orderBy: { key: 'asc' },
      take: 200,
    });
    yield* batch as ReleasedEntity[];
    after = batch.at(-1)?.key;
  }
}

/** A report on the released revision, for each of these profiles. */
export async function checkReleased(
  tx: Transaction,
  row: ReleasedEntity,
  profiles: Profile[],
  now = new Date(),
): Promise<Report[]> {
  const { xml, submission } = await readRevision(tx, row.releasedDigest);
  const entity = await readEntity(xml);
  const { legalName } = await tx.organisation.findUniqueOrThrow({ where: { id: row.organisationId } });
  const context = {
    // The entity may have been moved, or its organisation renamed.
    ...contextOf({ ...submission, organisation: { ...submission.organisation, legalName } }),
    ...(await evidenceContext(tx, row.key)),
    registry: await registryContext(tx, row, buildSummary(entity)),
  };
  return profiles.map((profile) => checkEntity(entity, { profile, now, context }, positionsIn(xml)));
}
