import { startBytes } from '@/lib/metadata/read/decode';
import { readMetadata } from '@/lib/metadata/read/read-metadata';
import { emptyReport, type ImportReport } from '@/lib/registry/import/import-entities';
import { unreadable } from '@/lib/registry/import/read-candidate';
import type { ImportOptions } from './import-as';
import { printImportReport } from './import-report';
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
