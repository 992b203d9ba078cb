import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

// Prisma would otherwise download a native engine from outside the package registry.
Object.assign(process.env, {
  PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false',
  CHECKPOINT_DISABLE: '1',
  NEXT_TELEMETRY_DISABLED: '1',
});

/** @type {(paths: string[]) => string} */
const digestOf = (paths) => {
  const files = paths.flatMap((path) =>
    path.includes('.')
      ? [path]
      : readdirSync(join(root, path), { recursive: true }).map((name) => join(path, String(name))),
  );
  const hash = createHash('sha256');
  for (const file of files.filter((name) => /(?<!\.test)\.\w+$/.test(name)).sort())
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
};

/**
 * Runs a command unless its output folder was made from these very inputs.
 * @type {(title: string, output: string, inputs: string[], command: string[]) => void}
 */
const step = (title, output, inputs, [command = '', ...args]) => {
  const stamp = join(root, output, '.made-from');
  const digest = digestOf(inputs);
  const isMade = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
  if (isMade()) return;
  const made = withLock(join(root, '.preparing'), () => {
    if (isMade()) return true;
    console.error(`${title}…`);
    rmSync(stamp, { force: true });
    const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] });
    if (status === 0) writeFileSync(stamp, digest);
    return status === 0;
  });
  if (!made) {
    console.error(`${title} failed.`);
    process.exit(1);
  }
};

/**
 * Installs and builds what is missing or out of date. It needs nothing but Node.
 * @type {(needs: { web: boolean }) => void}
 */
export const prepare = ({ web }) => {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Fedreg needs Node 20.19 or later. This is ${process.version}.`);
    process.exit(1);
  }
  // An installed package is built already, and comes without its sources.
  if (!existsSync(join(root, 'lib'))) return;
  const lock = 'package-lock.json';
  const bin = join(root, 'node_modules', '.bin');
  step(
    'Installing packages',
    'node_modules',
    [lock],
    // An npm that runs this, to pack or to install from git, hands its own options down.
    ['npm', 'ci', '--include=dev', '--no-global', '--no-dry-run', '--no-audit', '--no-fund', '--loglevel=error'],
  );
  step(
    'Generating the database client',
    'lib/db/generated',
    [lock, 'prisma/schema.prisma'],
    [join(bin, 'prisma'), 'generate', '--no-hints'],
  );
  const bundle =
    '--bundle --splitting --format=esm --platform=node --packages=external --sourcemap --outdir=dist --entry-names=[name] --log-level=warning';
  step(
    'Building the commands',
    'dist',
    [lock, 'lib'],
    [
      join(bin, 'esbuild'),
      ...['cli/main', 'cli/child', 'cli/batch-thread', 'api/check-thread'].map((name) => `lib/${name}.ts`),
      ...bundle.split(' '),
    ],
  );
  if (web)
    step(
      'Building the pages, which takes about a minute',
      '.next',
      [lock, 'next.config.js', 'app', 'components', 'lib'],
      [join(bin, 'next'), 'build'],
    );
};
