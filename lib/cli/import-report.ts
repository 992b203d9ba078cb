import { printable } from '@/lib/compliance/reports/printable';
import type { ImportReport } from '@/lib/registry/import/import-entities';

/** Returns the exit code: 1 only where nothing came in and nothing was there already. */
export function printImportReport(report: ImportReport, dryRun: boolean): number {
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
