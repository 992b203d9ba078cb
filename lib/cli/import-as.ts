import { findActor } from '@/lib/auth/actor';
import { Refusal } from '@/lib/errors';
import { email, parseInput } from '@/lib/input';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { importEntities, type ImportReport } from '@/lib/registry/import/import-entities';
import type { Input } from './inputs';
import { progressLine } from './progress-line';

export interface ImportOptions {
  as: string;
  dryRun?: boolean;
  joinUnreviewed?: boolean;
}

export async function importAs(
  inputs: Input[],
  { as, dryRun = false, joinUnreviewed }: ImportOptions,
): Promise<ImportReport> {
  await getFederation();
  const actor = await findActor(parseInput(email, as));
  if (!actor?.roles.includes('admin')) throw new Refusal('invalid', `${as} is not an admin. Name one with --as.`);

  const progress = progressLine(process.stderr);
  return importEntities(actor, inputs, {
    dryRun,
    joinUnreviewed,
    onProgress: (done) => progress.show(`Entities read: ${done}`),
  }).finally(() => progress.clear());
}
