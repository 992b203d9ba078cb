import { setImmediate } from 'node:timers/promises';
import { auditAll } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import { isDuplicate } from '@/lib/db/is-duplicate';
import { found, Refusal } from '@/lib/errors';
import { enqueue } from '@/lib/jobs/enqueue';
import type { UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { valueOf } from '@/lib/metadata/xml/tree';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { blockedKeys } from '@/lib/registry/evidence/blocked-keys';
import { nameKey } from '@/lib/registry/organisations/details';
import { organisationsByName, ownerFinder } from './find-owners';
import { readCandidate } from './read-candidate';
import { emptyReport, type ImportReport, unreadable } from './report';
import { countOf, prepare, type Prepared, storeCandidates } from './store-candidates';

export interface ImportFile {
  file: string;
  read(): Promise<Uint8Array>;
}

function isFull(batch: Prepared[]): boolean {
  return batch.length >= 100 || batch.reduce((size, { xml }) => size + xml.length, 0) >= 2 ** 22;
}

async function membersOf(input: ImportFile): Promise<UnparsedEntity[] | string> {
  try {
    return readMetadata(await input.read());
  } catch (error) {
    return unreadable(error);
  }
}

function store(actor: Actor, batch: Prepared[]): Promise<void> {
  return transaction(async (tx) => {
    const owners = new Map(batch.map(({ owner }) => [nameKey(owner.legalName), owner]));
    const organisations = await organisationsByName(tx, [...owners.keys()]);
    const made = await tx.organisation.createManyAndReturn({
      data: [...owners].flatMap(([key, owner]) => (organisations.has(key) ? [] : owner)),
    });
    await tx.organisationName.createMany({
      data: made.map(({ id, legalName }) => ({ key: nameKey(legalName), organisationId: id })),
    });
    for (const one of made) organisations.set(nameKey(one.legalName), one);
    const placed = batch.map((one) => ({
      ...one,
      organisation: found(organisations.get(nameKey(one.owner.legalName)), 'organisation'),
    }));
    await storeCandidates(tx, actor, placed);
    await auditAll(
      tx,
      actor,
      made.map(({ id, legalName, website }) => [
        'organisation.created',
        { organisationId: id, after: { legalName, website } },
      ]),
    );
  }).catch((error: unknown) => {
    if (!isDuplicate(error)) throw error;
    throw new Refusal('conflict', 'Someone registered one of these meanwhile. Run the import again for the rest.');
  });
}

/**
 * Takes over the entities of another registry, in batches. What came in before a failure stays, and a second run
 * passes over it. Of two entities with one entityID, the first comes in.
 */
export async function importEntities(
  actor: Actor,
  inputs: ImportFile[],
  {
    dryRun,
    joinUnreviewed = false,
    onProgress,
  }: { dryRun: boolean; joinUnreviewed?: boolean; onProgress?: (done: number) => void },
): Promise<ImportReport> {
  authorise(actor, 'federation.manage');
  const profile = await getProfile();
  const now = new Date();
  const report = emptyReport();
  const ownerOf = await ownerFinder(report, joinUnreviewed);
  const held = await db().entity.findMany({
    where: { OR: [{ claim: { not: null } }, { registeredAt: { not: null } }] },
    select: { entityID: true, registeredAt: true },
    orderBy: { registeredAt: { sort: 'asc', nulls: 'first' } },
  });
  const registered = new Map(held.map(({ entityID, registeredAt }) => [entityID, registeredAt !== null]));
  const blocked = new Set(await blockedKeys(db()));
  const sources = new Map<string, string>();
  const batch: Prepared[] = [];
  let storing = Promise.resolve();

  async function take(file: string, member: UnparsedEntity): Promise<void> {
    const entityID = valueOf(member.shell, 'entityID') ?? '';
    if (registered.get(entityID)) return void report.known.push(entityID);
    const rival = registered.has(entityID) ? 'a request under review' : sources.get(entityID);
    const candidate = rival ? `CORE-05: This entityID is also in ${rival}.` : await readCandidate(member, now, blocked);
    if (typeof candidate === 'string') return void report.skipped.push({ file, entityID, reason: candidate });

    const prepared = prepare(candidate, await ownerOf(candidate.owner), profile);
    sources.set(entityID, file);
    const [errors, warnings] = [countOf(prepared, 'error'), countOf(prepared, 'warning')];
    report.imported.push({ entityID, organisation: prepared.owner.legalName, errors, warnings });
    if (!dryRun) batch.push(prepared);
    if (isFull(batch)) {
      await storing;
      storing = store(actor, batch.splice(0));
      // Its failure is taken up before the next batch.
      storing.catch(() => undefined);
    }
    // The database stores one batch while the next is read, and its answers need a turn.
    await setImmediate();
  }

  for (const input of inputs) {
    const members = await membersOf(input);
    if (typeof members === 'string') report.skipped.push({ file: input.file, entityID: null, reason: members });
    for (const member of typeof members === 'string' ? [] : members) {
      await take(input.file, member);
      onProgress?.(report.imported.length + report.known.length + report.skipped.length);
    }
  }
  await storing;
  if (batch.length > 0) await store(actor, batch);
  if (!dryRun && report.imported.length > 0) await transaction((tx) => enqueue(tx, 'publish', {}));
  return report;
}
