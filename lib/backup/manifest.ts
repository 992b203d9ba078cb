import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { assertKnown, type Migration, readMigrations } from '@/lib/db/migrate';
import { Refusal } from '@/lib/errors';
import { type Archive, openArchive } from './read-archive';

const manifestSchema = z.object({
  madeAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  /** In the order of their rows in the file. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string(), called: z.boolean() })),
  /** In base64, by their names as key files. Empty where the keys were left out. */
  files: z.record(z.string().regex(/^(secret|keys(\/(?!\.\.?(\/|$))[^/\\]+)+)$/), z.base64()),
  /** The paths of those that were left out. */
  leftOut: z.array(z.string()),
  /** To tell whether an installation has the secret that opens what is encrypted. */
  secretDigest: z.string().nullable(),
});

/** The first section of a backup. A section for each table follows it, and then one for the waiting jobs. */
export type Manifest = z.infer<typeof manifestSchema>;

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
