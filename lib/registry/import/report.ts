import { MetadataError } from '@/lib/metadata/error';
import type { OwnersReport } from './find-owners';

export interface ImportReport extends OwnersReport {
  imported: { entityID: string; organisation: string; errors: number; warnings: number }[];
  /** Those that the registry has, or once had. */
  known: string[];
  skipped: { file: string; entityID: string | null; reason: string }[];
}

export function emptyReport(): ImportReport {
  return { imported: [], known: [], skipped: [], newOrganisations: 0, joined: [], apart: [] };
}

/** The reason for skipping what cannot be read. Any other error is thrown on. */
export function unreadable(error: unknown): string {
  if (error instanceof MetadataError) return `CORE-01: ${error.message}`;
  throw error;
}
