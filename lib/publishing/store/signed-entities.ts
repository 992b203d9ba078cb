import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { daysAfter, earliest } from '@/lib/text/dates';
import { findFederation } from '@/lib/registry/settings/get-federation';
import type { SigningKey } from '@/lib/trust/signing-key';
import { sourceOf } from '../select/cache-key';
import type { Member } from '../prepare/contents';
import { federationKey } from '../keys/federation-key';
import { resignAfterMs, validDays } from '../feeds/definitions';
import { lockPublishing } from '../feeds/lock';
import { placeholderFor } from '../prepare/placeholder';
import { signEntity } from '../sign/single-entity';

// The answers of the Metadata Query Protocol. Each write takes the publishing lock and a new version, so the web tier
// finds all that changed by asking for later versions. An entity that has left the feeds has no `input`. Its answer is
// a placeholder until `trustedUntil`, when the last answer with its keys expires.

const gzip = promisify(zlib.gzip);

/** As many as a release can bring. More than that come from an import or a new setting, and follow in the background. */
const mostAtOnce = 200;

interface Job {
  id: string;
  entityID: string;
  /** Both are null for a placeholder. */
  cacheKey: string | null;
  xml: Uint8Array | null;
  validUntil: Date;
}

async function signAll(key: SigningKey, jobs: Job[]): Promise<(Job & { body: Buffer })[]> {
  const signed = [];
  for (const job of jobs) {
    const published = job.xml ? Buffer.from(job.xml).toString() : placeholderFor(job.entityID);
    signed.push({ ...job, body: await gzip(await signEntity(key, published, job.validUntil)) });
  }
  return signed;
}

async function storeAll(
  tx: Transaction,
  key: SigningKey,
  signed: (Job & { body: Buffer })[],
  now: Date,
): Promise<void> {
  for (const { id, cacheKey, validUntil, body } of signed)
    await tx.$executeRaw`
      UPDATE "SignedEntity" SET body = ${body}, "signedInput" = input, "signedAt" = ${now}, "validUntil" = ${validUntil},
        "trustedUntil" = greatest("trustedUntil", ${validUntil}), signer = ${key.certificate.fingerprint256}, version = DEFAULT
      WHERE id = ${id} AND input IS NOT DISTINCT FROM ${cacheKey}`;
}

/** Takes the answers of these entities away. Returns the placeholders that are to be signed at once. */
async function withdraw(tx: Transaction, ids: string[], now: Date): Promise<Job[]> {
  const rows = await tx.$queryRaw<(Job & { upstreamId: string | null })[]>`
    UPDATE "SignedEntity" SET input = NULL, "signedInput" = NULL, body = NULL, version = DEFAULT WHERE id = ANY(${ids}::text[])
    RETURNING id, "entityID", input AS "cacheKey", body AS xml, coalesce("trustedUntil", ${now}) AS "validUntil", "upstreamId"`;
  return rows.filter(({ validUntil, upstreamId }) => validUntil > now && (rows.length <= mostAtOnce || !upstreamId));
}

/** Within a publication: what left the feeds is withdrawn here too, and a new revision is signed at once. */
export async function updateSignedEntities(
  tx: Transaction,
  key: SigningKey,
  members: Member[],
  now: Date,
): Promise<void> {
  const rows = await tx.$queryRaw<{ id: string; input: string; notAfter: Date | null }[]>`
    SELECT id, input, "notAfter" FROM "SignedEntity" WHERE input IS NOT NULL`;
  const before = new Map(rows.map((row) => [row.id, row]));
  const isChanged = ({ id, cacheKey }: Member): boolean => before.get(id)?.input !== cacheKey;
  const changed = members.filter(isChanged);
  const touched = members.filter(
    (one) => isChanged(one) || before.get(one.id)?.notAfter?.getTime() !== one.notAfter?.getTime(),
  );
  const isRevised = ({ id, cacheKey, upstreamId }: Member): boolean =>
    !upstreamId && sourceOf(before.get(id)?.input ?? cacheKey).contentDigest !== sourceOf(cacheKey).contentDigest;
  const present = new Set(members.map(({ id }) => id));
  const gone = rows.map(({ id }) => id).filter((id) => !present.has(id));

  const placeholders = await withdraw(tx, gone, now);
  const column = (value: (member: Member) => string | undefined): string[] => touched.map((one) => value(one) ?? '');
  await tx.$executeRaw`
    INSERT INTO "SignedEntity" (id, "entityID", input, "upstreamId", "notAfter")
    SELECT id, name, input, NULLIF(upstream, '')::uuid, NULLIF(until, '')::timestamptz
    FROM unnest(${column((one) => one.id)}::text[], ${column((one) => one.entityID)}::text[], ${column((one) => one.cacheKey)}::text[],
      ${column((one) => one.upstreamId)}::text[], ${column((one) => one.notAfter?.toISOString())}::text[])
      AS entity(id, name, input, upstream, until)
    ON CONFLICT (id) DO UPDATE SET input = EXCLUDED.input, "upstreamId" = EXCLUDED."upstreamId", "notAfter" = EXCLUDED."notAfter"`;
  const urgent = (changed.length <= mostAtOnce ? changed : changed.filter(isRevised)).map((one) => ({
    ...one,
    validUntil: earliest(daysAfter(now, validDays), one.notAfter),
  }));
  await storeAll(tx, key, await signAll(key, [...placeholders, ...urgent]), now);
}

/**
 * An answer is due when it has changed or was signed with another key. It is also due when a new signature would add a
 * day to its lifetime or double it, so that no answer expires long before the feeds do.
 */
function dueAnswers(key: SigningKey, after: string, now: Date): Promise<Job[]> {
  return db().$queryRaw`
    SELECT entity.id, "entityID", entity.input AS "cacheKey", prepared.xml, lifetime AS "validUntil"
    FROM "SignedEntity" entity LEFT JOIN "PreparedEntity" prepared USING (input),
    LATERAL (SELECT CASE WHEN entity.input IS NULL THEN "trustedUntil"
      ELSE least(${daysAfter(now, validDays)}::timestamptz, "notAfter") END AS lifetime) AS renewed
    WHERE entity.id > ${after} AND lifetime > ${now} AND (entity.input IS NULL OR prepared.input IS NOT NULL) AND (
      body IS NULL OR "signedInput" IS DISTINCT FROM entity.input OR signer <> ${key.certificate.fingerprint256}
      OR (entity.input IS NOT NULL AND entity."validUntil" > "notAfter")
      OR lifetime - entity."validUntil" >= least(${resignAfterMs} * interval '1 millisecond', (lifetime - ${now}) / 2))
    ORDER BY entity.id LIMIT 50`;
}

/** Signs the answers that are due. It holds the lock only to store a batch, so that a release need not wait. */
export async function signDueEntities(now = new Date(), signal?: AbortSignal): Promise<number> {
  if (!(await findFederation())) return 0;
  let count = 0;
  for (let after = ''; !signal?.aborted;) {
    const key = await federationKey(now);
    const jobs = await dueAnswers(key, after, now);
    if (jobs.length === 0) break;
    const signed = await signAll(key, jobs);
    await transaction(async (tx) => {
      await lockPublishing(tx);
      await storeAll(tx, key, signed, now);
    });
    count += jobs.length;
    after = jobs.at(-1)?.id ?? '';
  }
  return count;
}
