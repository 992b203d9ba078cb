import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * The digest of these files, and of all in these folders. Tests do not count, nor lib/generated, which is made from it.
 * @type {(root: string, paths: string[]) => string}
 */
export const digestOf = (root, paths) => {
  const files = paths.flatMap((path) =>
    path.includes('.')
      ? [path]
      : readdirSync(join(root, path), { recursive: true }).map((name) => join(path, String(name))),
  );
  const isSource = (/** @type {string} */ name) =>
    /(?<!\.test)\.\w+$/.test(name) && !name.startsWith(join('lib', 'generated'));
  const hash = createHash('sha256');
  for (const file of files.filter(isSource).sort()) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
};
