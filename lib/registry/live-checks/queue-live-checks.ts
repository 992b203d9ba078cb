import { probeName } from '@/lib/compliance/model/live-context';
import { probesFor } from '@/lib/compliance/evidence/probe-targets';
import { config } from '@/lib/config';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { enqueue } from '@/lib/jobs/enqueue';
import type { Entity } from '@/lib/metadata/entity/entity';
import { MetadataError } from '@/lib/metadata/error';
import { toEntity } from '@/lib/metadata/entity/read-entity';
import { findOnlyEntity } from '@/lib/metadata/read/read-metadata';

/** Null for a draft that cannot be read. */
export async function readEntity(text: string): Promise<Entity | null> {
  try {
    return await toEntity(findOnlyEntity(text), text);
  } catch (error) {
    if (error instanceof MetadataError) return null;
    throw error;
  }
}

/** Probes what the entity names, in service and in its open request, and forgets every other address. */
export async function queueProbes(tx: Transaction, entityKey: string): Promise<void> {
  if (!config().probes.on) return;
  const request = await tx.request.findUnique({ where: { openFor: entityKey }, select: { draftText: true } });
  const released = await tx.revision.findFirst({
    where: { decision: { inServiceFor: { key: entityKey } } },
    select: { xml: true },
  });
  const entities = await Promise.all([request?.draftText, released?.xml].map((text) => readEntity(text ?? '')));
  const wanted = new Map(
    entities
      .flatMap((entity) => (entity ? probesFor(entity) : []))
      .map((one) => [sha256(probeName(one.kind, one.address)), one]),
  );
  await tx.probe.deleteMany({ where: { entityKey, digest: { notIn: [...wanted.keys()] } } });
  await tx.probe.createMany({
    data: [...wanted].map(([digest, one]) => ({ ...one, entityKey, digest })),
    skipDuplicates: true,
  });
  await tx.probe.updateMany({ where: { entityKey }, data: { queuedAt: new Date() } });
  for (const digest of wanted.keys()) await enqueue(tx, 'probe', { entityKey, digest });
}

/** Each entity in service has its own hour of the week, which spreads the load. */
export async function queueWeeklyProbes(now: Date): Promise<void> {
  const hour = Math.floor(now.getTime() / 3_600_000) % 168;
  const due = await db().$queryRaw<{ key: string }[]>`
    SELECT key FROM "Entity"
    WHERE "releasedDigest" IS NOT NULL AND "suspendedAt" IS NULL AND abs(hashtext(key::text) % 168) = ${hour}`;
  for (const { key } of due) await transaction((tx) => queueProbes(tx, key));
}
