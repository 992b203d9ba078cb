import { printable } from '@/lib/compliance/reports/printable';
import { startBytes } from '@/lib/metadata/read/decode';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import { emptyReport, type ImportReport } from '@/lib/registry/import/import-entities';
import { unreadable } from '@/lib/registry/import/read-candidate';
import type { ImportOptions } from './import-as';
import { findInputs, type Input } from './inputs';

/** A file that is past a limit, or small and unreadable, is refused without the wait for the database. */
async function readAhead(input: Input): Promise<Input | ImportReport> {
  try {
    const bytes = await input.read();
    if (bytes.length < startBytes) readMetadata(bytes);
    return { ...input, read: () => Promise.resolve(bytes) };
  } catch (error) {
    return { ...emptyReport(), skipped: [{ file: input.file, entityID: null, reason: unreadable(error) }] };
  }
}

/** Returns the exit code: 1 only if nothing was imported and nothing was registered already. */
function printImportReport(report: ImportReport, dryRun: boolean): number {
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

export async function importFiles(root: string, files: string[], options: ImportOptions): Promise<number> {
  const { dryRun = false } = options;
  const inputs = await findInputs(files);
  const only = inputs.length === 1 && inputs[0] ? await readAhead(inputs[0]) : undefined;
  if (only && 'skipped' in only) return printImportReport(only, dryRun);
  const [{ withDatabase }, { importAs }] = await Promise.all([
    import('@/lib/server/open-database'),
    import('./import-as'),
  ]);
  return printImportReport(await withDatabase(root, () => importAs(only ? [only] : inputs, options)), dryRun);
}
