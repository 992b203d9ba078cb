import { findActor } from '@/lib/auth/actor';
import { printable } from '@/lib/compliance/formats/printable';
import { Refusal } from '@/lib/errors';
import { email, parseInput } from '@/lib/input';
import { getFederation } from '@/lib/registry/federation/get-federation';
import { importEntities } from '@/lib/registry/import/import-entities';
import { findInputs } from './inputs';
import { progressLine } from './progress-line';

export interface ImportOptions {
  as: string;
  dryRun?: boolean;
  joinUnreviewed?: boolean;
}

/** Exits 1 only where nothing came in and nothing was there already. */
export async function importFiles(
  files: string[],
  { as, dryRun = false, joinUnreviewed }: ImportOptions,
): Promise<number> {
  const inputs = await findInputs(files);
  await getFederation();
  const actor = await findActor(parseInput(email, as));
  if (!actor?.roles.includes('admin')) throw new Refusal('invalid', `${as} is not an admin. Name one with --as.`);

  const progress = progressLine(process.stderr);
  const report = await importEntities(actor, inputs, {
    dryRun,
    joinUnreviewed,
    onProgress: (done) => progress.show(`Entities read: ${done}`),
  }).finally(() => progress.clear());

  const { imported, known, skipped, joined, apart, newOrganisations } = report;
  for (const { file, entityID, reason } of skipped)
    console.log(printable(`Skipped ${entityID ?? 'all'} in ${file}: ${reason}`));
  for (const { legalName, representatives } of joined.filter((one) => one.representatives.length > 0))
    console.log(printable(`Entities join ${legalName}, which is represented by ${representatives.join(', ')}.`));
  for (const { legalName, representatives } of apart)
    console.log(
      printable(
        `Entities stay apart from ${legalName}, which has had no request approved. If you know ${representatives.join(', ')}, ${dryRun ? 'add --join-unreviewed' : 'move the entities to it'}.`,
      ),
    );
  console.log(
    `${dryRun ? 'Would import' : 'Imported'}: ${imported.length}, of which ${imported.filter(({ errors }) => errors > 0).length} with errors. ` +
      `New organisations: ${newOrganisations}. Already registered: ${known.length}. Skipped: ${skipped.length}.`,
  );
  return imported.length + known.length > 0 ? 0 : 1;
}
