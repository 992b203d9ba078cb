import { setImmediate } from 'node:timers/promises';
import { auditAll, type AuditEntry } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import { isDuplicate } from '@/lib/db/is-duplicate';
import { found, Refusal } from '@/lib/errors';
import { enqueue } from '@/lib/jobs/enqueue';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import type { UnparsedEntity } from '@/lib/metadata/read/unparsed-entity';
import { valueOf } from '@/lib/metadata/xml/tree';
import { blockedKeys } from '@/lib/registry/evidence/evidence-context';
import { nameKey } from '@/lib/registry/organisations/details';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { organisationsByName, ownerFinder, type OwnersReport } from './find-owners';
import { readCandidate, unreadable } from './read-candidate';
import { countOf, prepare, type Prepared, storeCandidates } from './store-candidates';

export interface ImportReport extends OwnersReport {
  imported: { entityID: string; organisation: string; errors: number; warnings: number }[];
  /** The entityIDs that the registry has, or once had. */
  known: string[];
  skipped: { file: string; entityID: string | null; reason: string }[];
}

export function emptyReport(): ImportReport {
  return { imported: [], known: [], skipped: [], newOrganisations: 0, joined: [], apart: [] };
}

export interface ImportFile {
  file: string;
  read(): Promise<Uint8Array>;
}

function isFull(batch: Prepared[]): boolean {
  return batch.length >= 100 || batch.reduce((size, { xml }) => size + xml.length, 0) >= 2 ** 22;
}

async function entitiesIn(input: ImportFile): Promise<UnparsedEntity[] | string> {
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
    const events = made.map(({ id, legalName, website }): AuditEntry => [
      'organisation.created',
      { organisationId: id, after: { legalName, website } },
    ]);
    await auditAll(tx, actor, events);
  }).catch((error: unknown) => {
    if (!isDuplicate(error)) throw error;
    throw new Refusal('conflict', 'One of these entities was just registered. Run the import again for the rest.');
  });
}

/**
 * Imports the entities of another registry, in batches. What was imported before a failure stays, and a second run
 * skips it. Of two entities with one entityID, the first is imported.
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

  async function importOne(file: string, entry: UnparsedEntity): Promise<void> {
    const entityID = valueOf(entry.shell, 'entityID') ?? '';
    if (registered.get(entityID)) return void report.known.push(entityID);
    const other = sources.get(entityID);
    const conflict = registered.has(entityID)
      ? 'CORE-05: This entityID is also in a request under review.'
      : other && `CORE-05: This entityID is also in ${other}.`;
    const candidate = conflict || (await readCandidate(entry, now, blocked));
    if (typeof candidate === 'string') return void report.skipped.push({ file, entityID, reason: candidate });

    const prepared = prepare(candidate, await ownerOf(candidate.owner), profile);
    sources.set(entityID, file);
    const [errors, warnings] = [countOf(prepared, 'error'), countOf(prepared, 'warning')];
    report.imported.push({ entityID, organisation: prepared.owner.legalName, errors, warnings });
    if (!dryRun) batch.push(prepared);
    if (isFull(batch)) {
      await storing;
      storing = store(actor, batch.splice(0));
      // A failure is thrown before the next batch.
      storing.catch(() => undefined);
    }
    // The database stores one batch while the next is read, and its answers need a turn of the event loop.
    await setImmediate();
  }

  for (const input of inputs) {
    const entries = await entitiesIn(input);
    if (typeof entries === 'string') report.skipped.push({ file: input.file, entityID: null, reason: entries });
    for (const entry of typeof entries === 'string' ? [] : entries) {
      await importOne(input.file, entry);
      onProgress?.(report.imported.length + report.known.length + report.skipped.length);
    }
  }
  await storing;
  if (batch.length > 0) await store(actor, batch);
  if (!dryRun && report.imported.length > 0) await transaction((tx) => enqueue(tx, 'publish', {}));
  return report;
}
