import { asJson } from '@/lib/db/as-json';
import { db } from '@/lib/db/client';
import { forgetQueries } from '@/lib/db/forget-queries';
import type { PreparedEntity } from '@/lib/db/generated/client';
import { canonicalForm, readPublishedForm } from '@/lib/metadata/forms/published-form';
import { parseStored } from '@/lib/registry/parse-stored';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { type CacheKey, cacheKeyOf, revisionKeys, sourceOf } from '../select/cache-key';
import { prepareRevisions } from './prepare-revisions';
import { factsSchema, type Prepared, prepareEntity, toPrepared } from './prepared-entity';

// The cache of published forms: the table PreparedEntity, whose column `input` is the cache key. Forms are read and
// stored outside a publication's transaction, so that a failed publication does not lose them.

/** This many entities fit in a small heap, even if each has the maximum size. */
export const entitiesAtOnce = 50;

/** Prisma copies a statement's values several times. */
const statementBytes = 2 ** 21;

export async function storePrepared(entities: Prepared[]): Promise<void> {
  const data = [];
  let size = 0;
  for (const [index, { cacheKey, xml, discovery, ...rest }] of entities.entries()) {
    const facts = asJson({ ...rest, discovery: discovery.toString() });
    data.push({ input: cacheKey, xml: xml as Buffer<ArrayBuffer>, facts });
    if ((size += xml.length) < statementBytes && index < entities.length - 1) continue;
    await db().preparedEntity.createMany({ data: data.splice(0), skipDuplicates: true });
    forgetQueries();
    size = 0;
  }
}

function readRows(keys: string[]): Promise<PreparedEntity[]> {
  return db().$queryRaw`SELECT * FROM "PreparedEntity" WHERE input = ANY(${keys}::text[])`;
}

/** Maps a stored key to the key that the same form has with the current code and settings. */
export function currentKeys(federation: Federation): (storedKey: string) => CacheKey {
  const revisionKey = revisionKeys(federation);
  return (storedKey) => {
    const source = sourceOf(storedKey);
    return source.kind === 'revision' ? revisionKey(source.contentDigest) : cacheKeyOf(source);
  };
}

/** The fetched upstream feed is not stored and its server may be down, so its entities are rebuilt from older forms. */
async function prepareAgain(storedKeys: string[]): Promise<Prepared[]> {
  const prepared = [];
  for (const { input, xml } of storedKeys.length > 0 ? await readRows(storedKeys) : []) {
    const published = canonicalForm(readPublishedForm(Buffer.from(xml).toString()));
    prepared.push(await prepareEntity(cacheKeyOf(sourceOf(input)), published, null));
  }
  return prepared;
}

/** The current forms for keys that any version stored. A form that is not in the cache is built and stored. */
export async function* currentForms(federation: Federation, storedKeys: string[]): AsyncGenerator<Prepared> {
  const currentKey = currentKeys(federation);
  for (let start = 0; start < storedKeys.length; start += entitiesAtOnce) {
    const some = storedKeys.slice(start, start + entitiesAtOnce);
    const rows = await readRows(some.map(currentKey));
    yield* rows.map(({ input, xml, facts }) => toPrepared(parseStored(factsSchema, facts), input as CacheKey, xml));

    const missing = some.filter((key) => !rows.some(({ input }) => input === currentKey(key)));
    const revisions = missing.map(sourceOf).filter(({ kind }) => kind === 'revision');
    const made = [
      ...(await prepareRevisions(
        federation,
        revisions.map(({ contentDigest }) => contentDigest),
      )),
      ...(await prepareAgain(missing.filter((key) => sourceOf(key).kind === 'upstream'))),
    ];
    await storePrepared(made);
    yield* made;
  }
}
