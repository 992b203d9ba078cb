import { json } from 'node:stream/consumers';
import { assertKnown, type Migration, readMigrations } from '@/lib/db/migrate';
import { Refusal } from '@/lib/errors';
import { type Manifest, manifestSchema } from './manifest';
import { type Archive, openArchive } from './read-archive';

export interface Backup {
  manifest: Manifest;
  archive: Archive;
  /** All that this version has, which may be more than the backup's. */
  known: Migration[];
}

/** Refuses what this version cannot restore, before any database is touched. */
export async function openBackup(path: string, root: string): Promise<Backup> {
  const archive = await openArchive(path);
  try {
    const manifest = await json(archive.section())
      .then((value) => manifestSchema.parse(value))
      .catch(() => {
        throw new Refusal('conflict', `${path} is damaged: its table of contents cannot be read.`);
      });
    const known = await readMigrations(root);
    assertKnown(manifest.migrations, known, 'backup');
    return { manifest, archive, known };
  } catch (error) {
    archive.close();
    throw error;
  }
}
