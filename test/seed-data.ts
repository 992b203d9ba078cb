import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbedded } from '@/lib/db/embedded';
import { sha256 } from '@/lib/digest';
import { readOrCreate } from '@/lib/private-file';
import { upgrade } from '@/lib/server/open-database';
import { generatePrivateKey } from '@/lib/trust/signing-key';

// A signing key and a migrated database each take seconds to make, so the tests of a checkout make them once.
const cache = join('node_modules', '.cache', 'fedreg');

export const sharedKey = () => readOrCreate(join(cache, 'signing.key'), generatePrivateKey);

/** Puts a key where the portal would make one. */
export async function seedSigningKey(dataDir) {
  mkdirSync(dataDir, { recursive: true });
  mkdirSync(join(dataDir, 'keys'), { mode: 0o700 });
  writeFileSync(join(dataDir, 'keys', 'signing.key'), await sharedKey(), { mode: 0o600 });
}

const copy = (from, to) => execFileSync('cp', ['-a', join(from, 'postgres'), join(from, 'postgres-password'), to]);

async function makeTemplate(template) {
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-template-'));
  chmodSync(folder, 0o711);
  const server = await startEmbedded(folder);
  await upgrade(server.url, process.cwd()).finally(server.stop);
  const draft = mkdtempSync(template);
  copy(folder, draft);
  try {
    renameSync(draft, template);
  } catch {
    // Another test was faster.
    rmSync(draft, { recursive: true });
  }
  rmSync(folder, { recursive: true });
}

/** Gives a data folder its key, and an empty database. */
export async function seedDataFolder(dataDir) {
  await seedSigningKey(dataDir);
  const migrations = readdirSync('prisma/migrations').map((name) =>
    readFileSync(`prisma/migrations/${name}/migration.sql`),
  );
  const template = join(cache, sha256(migrations.join()));
  if (!existsSync(template)) await makeTemplate(template);
  copy(template, dataDir);
}
