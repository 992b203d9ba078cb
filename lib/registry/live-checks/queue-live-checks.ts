import { probesFor } from '@/lib/compliance/evidence/probe-targets';
import { probeName } from '@/lib/compliance/model/live-context';
import { config } from '@/lib/config';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { enqueue } from '@/lib/jobs/enqueue';
import type { Entity } from '@/lib/metadata/entity/entity';
import { toEntity } from '@/lib/metadata/entity/read-entity';
import { MetadataError } from '@/lib/metadata/error';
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

/** An entity's metadata in its open request, and as it is published. Each is empty where there is none. */
export async function metadataOf(tx: Transaction, entityKey: string): Promise<{ request: string; service: string }> {
  const request = await tx.request.findUnique({ where: { openFor: entityKey }, select: { draftText: true } });
  const where = { decision: { inServiceFor: { key: entityKey } } };
  const released = await tx.revision.findFirst({ where, select: { xml: true } });
  return { request: request?.draftText ?? '', service: released?.xml ?? '' };
}

/** Queues a check of each address in that metadata, and deletes the results for all other addresses. */
export async function queueLiveChecks(tx: Transaction, entityKey: string): Promise<void> {
  if (!config().probes.on) return;
  const entities = await Promise.all(Object.values(await metadataOf(tx, entityKey)).map(readEntity));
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

/** Each published entity has its own hour of the week, which spreads the load. */
export async function queueWeeklyLiveChecks(now: Date): Promise<void> {
  const hour = Math.floor(now.getTime() / 3_600_000) % 168;
  const due = await db().$queryRaw<{ key: string }[]>`
    SELECT key FROM "Entity"
    WHERE "releasedDigest" IS NOT NULL AND "suspendedAt" IS NULL AND abs(hashtext(key::text) % 168) = ${hour}`;
  for (const { key } of due) await transaction((tx) => queueLiveChecks(tx, key));
}
