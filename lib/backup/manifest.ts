import { z } from 'zod';

export const manifestSchema = z.object({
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
