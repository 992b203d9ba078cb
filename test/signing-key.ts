import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readOrCreate } from '@/lib/private-file';
import { generatePrivateKey } from '@/lib/trust/signing-key';

/** Puts a key where the portal would make one. That takes seconds, so the tests of a checkout share one. */
export async function seedSigningKey(dataDir) {
  const key = await readOrCreate(join('node_modules', '.cache', 'fedreg', 'signing.key'), generatePrivateKey);
  mkdirSync(dataDir, { recursive: true });
  mkdirSync(join(dataDir, 'keys'), { mode: 0o700 });
  writeFileSync(join(dataDir, 'keys', 'signing.key'), key, { mode: 0o600 });
}
