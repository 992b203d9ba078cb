import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { config } from '@/lib/config';
import { readOrCreate } from '@/lib/private-file';

export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** The installation's secret. Processes that share no data folder must be given it in FEDREG_SECRET. */
export async function secret(): Promise<string> {
  return config().secret ?? (await readOrCreate(join(config().dataDir, 'secret'), randomToken)).trim();
}
