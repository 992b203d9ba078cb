import zlib from 'node:zlib';
import { promisify } from 'node:util';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { findFederation } from '@/lib/registry/settings/get-federation';
import { daysAfter, earliest } from '@/lib/text/dates';
import type { SigningKey } from '@/lib/trust/signing-key';
import { resignAfterMs, validDays } from '../feeds/definitions';
import { lockPublishing } from '../feeds/lock';
import { federationKey } from '../keys/federation-key';
import { placeholderFor } from '../prepare/placeholder';
import type { FeedEntity } from '../prepare/publication';
import { sourceOf } from '../select/cache-key';
import { signEntity } from '../sign/single-entity';

// The signed answers to metadata queries: the table SignedEntity, whose column `input` is the cache key of the published
// form. Each write takes the publishing lock and a new version, so the web tier finds all changes by asking for later
// versions. An entity that has left the feeds has no cache key. Its answer is a placeholder until `trustedUntil`, when
// the last answer with its keys expires.

const gzip = promisify(zlib.gzip);

/** The size of the largest release. A larger change, from an import or a setting, is signed in the background. */
const mostAtOnce = 200;

interface Answer {
  id: string;
  entityID: string;
  /** Both are null for a placeholder. */
  cacheKey: string | null;
  xml: Uint8Array | null;
  validUntil: Date;
}

async function signAll(key: SigningKey, answers: Answer[]): Promise<(Answer & { body: Buffer })[]> {
  const signed = [];
  for (const answer of answers) {
    const published = answer.xml ? Buffer.from(answer.xml).toString() : placeholderFor(answer.entityID);
    signed.push({ ...answer, body: await gzip(await signEntity(key, published, answer.validUntil)) });
  }
  return signed;
}

async function storeAll(
  tx: Transaction,
  key: SigningKey,
  signed: (Answer & { body: Buffer })[],
  now: Date,
): Promise<void> {
  for (const { id, cacheKey, validUntil, body } of signed)
    await tx.$executeRaw`
      UPDATE "SignedEntity" SET body = ${body}, "signedInput" = input, "signedAt" = ${now}, "validUntil" = ${validUntil},
        "trustedUntil" = greatest("trustedUntil", ${validUntil}), signer = ${key.certificate.fingerprint256}, version = DEFAULT
      WHERE id = ${id} AND input IS NOT DISTINCT FROM ${cacheKey}`;
}

/** Deletes the answers of these entities. Returns the placeholders that must be signed at once. */
async function withdraw(tx: Transaction, ids: string[], now: Date): Promise<Answer[]> {
  const rows = await tx.$queryRaw<(Answer & { upstreamId: string | null })[]>`
    UPDATE "SignedEntity" SET input = NULL, "signedInput" = NULL, body = NULL, version = DEFAULT WHERE id = ANY(${ids}::text[])
    RETURNING id, "entityID", input AS "cacheKey", body AS xml, coalesce("trustedUntil", ${now}) AS "validUntil", "upstreamId"`;
  return rows.filter(({ validUntil, upstreamId }) => validUntil > now && (rows.length <= mostAtOnce || !upstreamId));
}

/** Withdraws the answers of entities that have left the feeds, and signs those of new revisions. */
export async function updateSignedEntities(
  tx: Transaction,
  key: SigningKey,
  entities: FeedEntity[],
  now: Date,
): Promise<void> {
  const rows = await tx.$queryRaw<{ id: string; cacheKey: string; notAfter: Date | null }[]>`
    SELECT id, input AS "cacheKey", "notAfter" FROM "SignedEntity" WHERE input IS NOT NULL`;
  const before = new Map(rows.map((row) => [row.id, row]));
  const isChanged = ({ id, cacheKey }: FeedEntity): boolean => before.get(id)?.cacheKey !== cacheKey;
  const changed = entities.filter(isChanged);
  const touched = entities.filter(
    (one) => isChanged(one) || before.get(one.id)?.notAfter?.getTime() !== one.notAfter?.getTime(),
  );
  const isRevised = ({ id, cacheKey, upstreamId }: FeedEntity): boolean =>
    !upstreamId && sourceOf(before.get(id)?.cacheKey ?? cacheKey).contentDigest !== sourceOf(cacheKey).contentDigest;
  const present = new Set(entities.map(({ id }) => id));
  const gone = rows.map(({ id }) => id).filter((id) => !present.has(id));

  const placeholders = await withdraw(tx, gone, now);
  const column = (value: (entity: FeedEntity) => string | undefined): string[] =>
    touched.map((one) => value(one) ?? '');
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
function dueAnswers(key: SigningKey, after: string, now: Date): Promise<Answer[]> {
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
    const answers = await dueAnswers(key, after, now);
    if (answers.length === 0) break;
    const signed = await signAll(key, answers);
    await transaction(async (tx) => {
      await lockPublishing(tx);
      await storeAll(tx, key, signed, now);
    });
    count += answers.length;
    after = answers.at(-1)?.id ?? '';
  }
  return count;
}
