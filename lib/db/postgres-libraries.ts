import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdir, rename, symlink } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { readIfPresent } from '@/lib/private-file';

/**
 * PostgreSQL finds its libraries through links that its package's install script makes. Where npm skipped that, they
 * are made in the data folder, since the package's may be read-only. Returns the environment that leads to them.
 */
export async function libraryPath(program: string, dataDir: string): Promise<Record<string, string>> {
  const home = join(dirname(program), '..', '..');
  const list = (await readIfPresent(join(home, 'native', 'pg-symlinks.json'))) ?? '[]';
  const links = JSON.parse(list) as { source: string; target: string }[];
  if (links.every(({ target }) => existsSync(join(home, target)))) return {};

  const folder = join(dataDir, 'postgres-libraries');
  if (await mkdir(folder, { recursive: true })) await chmod(folder, 0o755);
  for (const { source, target } of links) {
    // Made anew each time, because the package may have moved.
    const draft = join(folder, randomUUID());
    await symlink(join(home, source), draft);
    await rename(draft, join(folder, basename(target)));
  }
  const variable = process.platform === 'darwin' ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH';
  return { [variable]: `${folder}:${join(home, 'native', 'lib')}` };
}
