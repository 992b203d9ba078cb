import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { digestOf } from './digest.js';
import { withLock } from './lock.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

// Prisma would otherwise download a native engine from outside the package registry.
Object.assign(process.env, {
  PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false',
  CHECKPOINT_DISABLE: '1',
  NEXT_TELEMETRY_DISABLED: '1',
});

/** The publisher's cache keys hold this digest, so that no change to the code can leave a stale entry in use. */
const writeSourceDigest = (/** @type {string} */ digest) => {
  const file = join(root, 'lib', 'generated', 'source-digest.ts');
  const text = `export const sourceDigest = '${digest.slice(0, 12)}';\n`;
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
};

/**
 * Runs commands unless their output folder was made from inputs with this very digest.
 * @type {(title: string, output: string, digest: string, ...commands: string[][]) => void}
 */
const step = (title, output, digest, ...commands) => {
  const stamp = join(root, output, '.made-from');
  const isMade = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
  if (isMade()) return;
  const made = withLock(join(root, '.preparing'), () => {
    if (isMade()) return true;
    console.error(`${title}…`);
    rmSync(stamp, { force: true });
    for (const [command = '', ...args] of commands)
      if (spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] }).status !== 0) return false;
    writeFileSync(stamp, digest);
    return true;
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
    digestOf(root, [lock]),
    // An npm that runs this, to pack or to install from git, hands its own options down.
    ['npm', 'ci', '--include=dev', '--no-global', '--no-dry-run', '--no-audit', '--no-fund', '--loglevel=error'],
  );
  step('Generating the database client', 'lib/db/generated', digestOf(root, [lock, 'prisma/schema.prisma']), [
    join(bin, 'prisma'),
    'generate',
    '--no-hints',
  ]);
  const source = digestOf(root, [lock, 'lib']);
  writeSourceDigest(source);
  const bundle =
    '--bundle --splitting --format=esm --platform=node --packages=external --sourcemap --outdir=dist --entry-names=[name] --log-level=warning';
  step('Building the commands', 'dist', source, [
    join(bin, 'esbuild'),
    ...['cli/main', 'cli/child', 'cli/batch-thread', 'api/check-thread'].map((name) => `lib/${name}.ts`),
    ...bundle.split(' '),
  ]);
  if (web)
    step(
      'Building the pages, which takes about a minute',
      '.next',
      source + digestOf(root, ['next.config.js', 'app', 'components', 'public']),
      [process.execPath, 'scripts/check-imports.js', 'browser'],
      [join(bin, 'next'), 'build'],
    );
};
