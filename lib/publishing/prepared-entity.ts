import { hash } from 'node:crypto';
import { checkEntity } from '@/lib/compliance/check-entity';
import { exportProfile } from '@/lib/compliance/profiles';
import { asJson } from '@/lib/db/as-json';
import type { Transaction } from '@/lib/db/client';
import { forgetQueries } from '@/lib/db/forget-queries';
import type { PreparedEntity } from '@/lib/db/generated/client';
import { Refusal } from '@/lib/errors';
import { claimedCategories } from '@/lib/metadata/categories';
import { namespaces } from '@/lib/metadata/namespaces';
import { parseXml } from '@/lib/metadata/parse';
import { rolesIn } from '@/lib/metadata/read-entity';
import { readKeys } from '@/lib/metadata/read-keys';
import { schemaFaults } from '@/lib/metadata/schema/validate';
import { valueOf } from '@/lib/metadata/tree';
import { discoveryEntry } from './discovery-entry';
import type { FeedMember } from './feeds';

interface Facts extends Omit<FeedMember, 'upstreamId'> {
  entityID: string;
  /** SHA-1 of the entityID, in hex, by which the Metadata Query Protocol knows it. */
  id: string;
  discovery: string;
  keyFingerprints: string[];
}

/** An entity as it goes into the feeds. It is made once, and kept, since that is most of the cost of publishing. */
export interface Prepared extends Omit<Facts, 'discovery'> {
  /** Names all that it was made from. Its first word names the content, and the rest how that was dressed. */
  input: string;
  /** In exclusive canonical form, as it stands in an aggregate, with a line end. */
  xml: Buffer;
  /** In JSON. As bytes it lies outside the heap, which embedded logos would fill. */
  discovery: Buffer;
}

/** The first word of an input. For an entity of our own, it is the revision's digest. */
export const contentOf = (input: string): string => input.split(' ')[0] ?? '';

export const entityIdDigest = (entityID: string): string => hash('sha1', entityID);

function toPrepared(facts: Facts, input: string, xml: string | Uint8Array): Prepared {
  return { ...facts, input, xml: Buffer.from(xml), discovery: Buffer.from(facts.discovery) };
}

/** Reads a published form back as a consumer would, and refuses one that could spoil a feed. */
export async function prepareEntity(input: string, xml: string, offered: boolean): Promise<Prepared> {
  const [root] = parseXml(
    `<md:EntitiesDescriptor xmlns:md="${namespaces.md}" xmlns:xs="${namespaces.xs}">${xml}</md:EntitiesDescriptor>`,
  ).children;
  const entityID = (root && valueOf(root, 'entityID')) ?? '';
  const [fault] = root ? schemaFaults(root) : [];
  if (!root || fault)
    throw new Refusal(
      'unavailable',
      `${entityID} would not be valid in a feed, so nothing was signed. ${fault?.message}`,
    );

  const entity = { root, entityID, roles: rolesIn(root), ...(await readKeys(root)), hasComments: false };
  const options = { profile: exportProfile, now: new Date(), unnamed: true, findingsOnly: true };
  const exported = offered && checkEntity(entity, options, () => ({ line: 0, column: 0 })).findings.length === 0;
  // Through JSON, so that no string keeps the whole text alive.
  const facts = JSON.stringify({
    entityID,
    id: entityIdDigest(entityID),
    roles: entity.roles.map(({ kind }) => kind),
    categories: claimedCategories(root),
    exported,
    discovery: discoveryEntry(entity),
    keyFingerprints: entity.keys.map(({ keyFingerprint }) => keyFingerprint),
  } satisfies Facts);
  return toPrepared(JSON.parse(facts) as Facts, input, `${xml}\n`);
}

/** Prisma copies a statement's values several times. */
const statementBytes = 2 ** 21;

export async function storePrepared(tx: Transaction, entities: Prepared[]): Promise<void> {
  const data = [];
  let size = 0;
  for (const [index, { input, xml, discovery, ...facts }] of entities.entries()) {
    data.push({ input, xml: xml as Buffer<ArrayBuffer>, facts: asJson({ ...facts, discovery: discovery.toString() }) });
    if ((size += xml.length) < statementBytes && index < entities.length - 1) continue;
    await tx.preparedEntity.createMany({ data: data.splice(0), skipDuplicates: true });
    forgetQueries();
    size = 0;
  }
}

/** So many entities fit a small heap, even if each is at the limit. */
export const entitiesAtOnce = 50;

/** Those that are stored. */
export async function readPrepared(tx: Transaction, inputs: string[]): Promise<Prepared[]> {
  const entities = [];
  for (let start = 0; start < inputs.length; start += entitiesAtOnce) {
    const some = inputs.slice(start, start + entitiesAtOnce);
    const rows = await tx.$queryRaw<
      PreparedEntity[]
    >`SELECT * FROM "PreparedEntity" WHERE input = ANY(${some}::text[])`;
    for (const { input, xml, facts } of rows) entities.push(toPrepared(facts as unknown as Facts, input, xml));
  }
  return entities;
}
