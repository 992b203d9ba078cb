import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { db, type Transaction, transaction } from '@/lib/db/client';
import { daysAfter, earliest } from '@/lib/metadata/time';
import { findFederation } from '@/lib/registry/federation/get-federation';
import type { SigningKey } from '@/lib/trust/signing-key';
import type { Member } from './contents';
import { federationKey } from './federation-key';
import { validDays } from './feeds';
import { lockPublishing } from './lock';
import { contentOf } from './prepared-entity';
import { signEntity } from './single-entity';

// The answers of the Metadata Query Protocol. Each write takes the publishing lock and a new version, so the web tier
// finds all that changed by asking for later versions.

const gzip = promisify(zlib.gzip);

/** As many as a release can bring. More than that come from an import or a new setting, and follow in the background. */
const mostAtOnce = 200;

interface Job {
  id: string;
  input: string;
  xml: Uint8Array;
  validUntil: Date;
}

async function signAll(key: SigningKey, jobs: Job[]): Promise<(Job & { body: Buffer })[]> {
  const signed = [];
  for (const job of jobs)
    signed.push({ ...job, body: await gzip(await signEntity(key, Buffer.from(job.xml).toString(), job.validUntil)) });
  return signed;
}

async function storeAll(
  tx: Transaction,
  key: SigningKey,
  signed: (Job & { body: Buffer })[],
  now: Date,
): Promise<void> {
  for (const { id, input, validUntil, body } of signed)
    await tx.$executeRaw`
      UPDATE "SignedEntity" SET body = ${body}, "signedInput" = ${input}, "signedAt" = ${now}, "validUntil" = ${validUntil},
        signer = ${key.certificate.fingerprint256}, version = DEFAULT
      WHERE id = ${id} AND input = ${input}`;
}

/** Within a publication: what left the feeds is gone here too, and a new revision is signed at once. */
export async function updateSignedEntities(
  tx: Transaction,
  key: SigningKey,
  members: Member[],
  now: Date,
): Promise<void> {
  const rows = await tx.$queryRaw<{ id: string; input: string; notAfter: Date | null }[]>`
    SELECT id, input, "notAfter" FROM "SignedEntity" WHERE input IS NOT NULL`;
  const before = new Map(rows.map((row) => [row.id, row]));
  const isChanged = ({ id, input }: Member): boolean => before.get(id)?.input !== input;
  const changed = members.filter(isChanged);
  const touched = members.filter(
    (one) => isChanged(one) || before.get(one.id)?.notAfter?.getTime() !== one.notAfter?.getTime(),
  );
  const isRevised = ({ id, input, upstreamId }: Member): boolean =>
    !upstreamId && contentOf(before.get(id)?.input ?? input) !== contentOf(input);
  const present = new Set(members.map(({ id }) => id));
  const gone = rows.map(({ id }) => id).filter((id) => !present.has(id));

  await tx.$executeRaw`
    UPDATE "SignedEntity" SET input = NULL, "signedInput" = NULL, body = NULL, version = DEFAULT WHERE id = ANY(${gone}::text[])`;
  const column = (value: (member: Member) => string | undefined): string[] => touched.map((one) => value(one) ?? '');
  await tx.$executeRaw`
    INSERT INTO "SignedEntity" (id, "entityID", input, "upstreamId", "notAfter")
    SELECT id, name, input, NULLIF(upstream, '')::uuid, NULLIF(until, '')::timestamptz
    FROM unnest(${column((one) => one.id)}::text[], ${column((one) => one.entityID)}::text[], ${column((one) => one.input)}::text[],
      ${column((one) => one.upstreamId)}::text[], ${column((one) => one.notAfter?.toISOString())}::text[])
      AS entity(id, name, input, upstream, until)
    ON CONFLICT (id) DO UPDATE SET input = EXCLUDED.input, "upstreamId" = EXCLUDED."upstreamId", "notAfter" = EXCLUDED."notAfter"`;
  const urgent = changed.length <= mostAtOnce ? changed : changed.filter(isRevised);
  await storeAll(
    tx,
    key,
    await signAll(
      key,
      urgent.map((one) => ({ ...one, validUntil: earliest(daysAfter(now, validDays), one.notAfter) })),
    ),
    now,
  );
}

/**
 * Signs each entity that has changed, was signed with another key, or has less than half of the lifetime that a new
 * signature would give it. It holds the lock only to store a batch, so that a release need not wait.
 */
export async function signDueEntities(now = new Date(), signal?: AbortSignal): Promise<number> {
  if (!(await findFederation())) return 0;
  let count = 0;
  for (let after = ''; !signal?.aborted;) {
    const key = await federationKey(now);
    const jobs = await db().$queryRaw<Job[]>`
      SELECT entity.id, entity.input, prepared.xml, lifetime AS "validUntil"
      FROM "SignedEntity" entity JOIN "PreparedEntity" prepared USING (input),
      LATERAL least(${daysAfter(now, validDays)}::timestamptz, "notAfter") AS lifetime
      WHERE entity.id > ${after} AND lifetime > ${now} AND (
        "signedInput" IS DISTINCT FROM entity.input OR signer <> ${key.certificate.fingerprint256}
        OR entity."validUntil" > "notAfter" OR entity."validUntil" - ${now} < (lifetime - ${now}) / 2)
      ORDER BY entity.id LIMIT 50`;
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
