import { setImmediate } from 'node:timers/promises';
import { db } from '@/lib/db/client';
import type { Upstream, UpstreamEntity } from '@/lib/db/generated/client';
import { Refusal } from '@/lib/errors';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import type { UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import { findEntities } from '@/lib/metadata/read/read-metadata';
import { lineage, statedLifetime } from '@/lib/registry/sources/lifetime';
import { skewMs } from '@/lib/text/dates';
import { MetadataVerificationError } from '@/lib/trust/verify/error';
import { verifyMetadata } from '@/lib/trust/verify/verify-metadata';
import { entitiesAtOnce, storePrepared } from '../prepare/form-cache';
import type { Prepared } from '../prepare/prepared-entity';
import { type CheckResult, checkUpstreamEntity, upstreamXmlOf } from './check-entity';

interface Dates {
  validUntil: Date;
  issuedAt: Date | null;
}

export interface Copy extends Dates {
  cacheDurationMs: number | null;
  entities: UpstreamEntity[];
}

/** An old copy is still validly signed, and could bring back a key that has been withdrawn. */
export function assertNotOlder(copy: Dates, held: Upstream, now: Date): void {
  if (held.doubted || !held.validUntil || held.validUntil <= now) return;
  const field = copy.issuedAt && held.issuedAt ? 'issuedAt' : 'validUntil';
  const [theirs, ours] = [copy[field], held[field]];
  if (!theirs || !ours || theirs >= ours) return;
  throw new Refusal(
    'conflict',
    `This copy is older than the one that the portal has: its ${field === 'issuedAt' ? 'creationInstant' : field} is ${theirs.toISOString()}, against ${ours.toISOString()}.`,
  );
}

/** An attribute of the feed's PublicationInfo. Empty where there is none. */
function publicationInfo(root: XmlElement, name: string): string {
  const [info] = childrenAt(root, 'md:Extensions', 'mdrpi:PublicationInfo');
  return info ? tokenOf(info, name) : '';
}

/** A feed that names no publisher is known by its Name, or by its URL without credentials and query. */
function publisherOf(root: XmlElement, url: string): string {
  const { origin, pathname } = new URL(url);
  return publicationInfo(root, 'publisher') || tokenOf(root, 'Name') || origin + pathname;
}

function creationInstantOf(root: XmlElement): Date | null {
  const written = publicationInfo(root, 'creationInstant');
  const instant = new Date(/(Z|[+-]\d\d:\d\d)$/.test(written) ? written : `${written}Z`);
  return Number.isNaN(instant.getTime()) ? null : instant;
}

/** Null for a lifetime that cannot be read. */
function expiryOf({ shell }: UnparsedEntity): { expiresAt: Date | null } | null {
  try {
    return { expiresAt: statedLifetime(lineage(shell).slice(0, -1)).validUntil };
  } catch (error) {
    if (error instanceof MetadataVerificationError) return null;
    throw error;
  }
}

async function earlierResults(upstreamId: string): Promise<Map<string, CheckResult>> {
  const rows = await db().$queryRaw<(CheckResult & { digest: string })[]>`
    SELECT digest, input, fault, authorities, "keyFingerprints" FROM "UpstreamEntity" entity
    WHERE "upstreamId" = ${upstreamId}::uuid AND digest <> ''
      AND (input IS NULL OR EXISTS (SELECT FROM "PreparedEntity" WHERE input = entity.input))`;
  return new Map(rows.map(({ digest, ...result }) => [digest, result]));
}

async function readEntities(
  upstreamId: string,
  found: UnparsedEntity[],
  publisher: string,
  now: Date,
  signal?: AbortSignal,
): Promise<UpstreamEntity[]> {
  const earlier = await earlierResults(upstreamId);
  const entities: UpstreamEntity[] = [];
  const batch: Prepared[] = [];
  for (const [position, unparsed] of found.entries()) {
    // The worker's other jobs get their turn between any two entities.
    await setImmediate(undefined, { signal });
    const written = upstreamXmlOf(unparsed, publisher);
    const { prepared, ...result }: CheckResult & { prepared?: Prepared } =
      earlier.get(written.digest) ?? (await checkUpstreamEntity(upstreamId, written, now));
    const expiry = expiryOf(unparsed);
    // The fault may be its group's, which the digest does not cover.
    const unreadable = {
      expiresAt: null,
      digest: '',
      input: null,
      fault: 'The lifetime of the entity, or of its group, cannot be read.',
    };
    const entityID = tokenOf(unparsed.shell, 'entityID').slice(0, 1024).toWellFormed();
    // A copy, since a string that was cut from the entity's text keeps all of that text alive.
    entities.push(
      structuredClone({
        upstreamId,
        position,
        entityID,
        digest: written.digest,
        ...result,
        ...(expiry ?? unreadable),
      }),
    );
    if (prepared && batch.push(prepared) === entitiesAtOnce) await storePrepared(batch.splice(0));
  }
  await storePrepared(batch);
  return entities;
}

/** Verifies a fetched feed, and prepares those of its entities that are new or changed since the last copy. */
export async function readCopy(upstream: Upstream, body: Buffer, now: Date, signal?: AbortSignal): Promise<Copy> {
  const trust = upstream.pkix ? { cas: [upstream.anchors] } : { certificates: [upstream.anchors] };
  const verified = await verifyMetadata(body, trust, { now });
  const { validUntil, cacheDurationMs } = verified;
  if (!validUntil || validUntil <= now)
    throw new MetadataVerificationError('expired', 'The metadata has just expired.');
  const found = findEntities(decodeMetadata(verified.content()));
  if (!found[0]) throw new MetadataVerificationError('not-metadata', 'The metadata holds no entity.');
  const root = lineage(found[0].shell).at(-1) ?? found[0].shell;
  const dates = { validUntil, issuedAt: creationInstantOf(root) };
  // Such a copy would make every correct copy look older until that time.
  if (dates.issuedAt && dates.issuedAt.getTime() > now.getTime() + skewMs)
    throw new Refusal('conflict', `This copy's creationInstant, ${dates.issuedAt.toISOString()}, is in the future.`);
  assertNotOlder(dates, upstream, now);
  return {
    ...dates,
    cacheDurationMs,
    entities: await readEntities(upstream.id, found, publisherOf(root, upstream.url), now, signal),
  };
}
