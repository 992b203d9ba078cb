// Builds what the package ships. It is npm's `prepare` script: the only one that an install from git runs too.
import { readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepare, root } from '../bin/prepare.js';

// npm also runs it after it has installed a checkout's own dependencies. Nothing is packed then.
const { npm_command: command = '', npm_config_local_prefix: project = root } = process.env;
if (realpathSync(project) === realpathSync(root) && !['pack', 'publish'].includes(command)) process.exit(0);

// Earlier builds leave their chunks behind.
rmSync(join(root, 'dist'), { recursive: true, force: true });
prepare({ web: true });

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
const { dependencies, optionalDependencies } = readJson('package.json');

// The lock file does not travel with a package, and what these two generate runs only on their very version.
for (const name of ['next', '@prisma/client']) {
  const { version } = readJson(`node_modules/${name}/package.json`);
  if (dependencies[name] !== version) throw new Error(`Give ${name} its exact version in package.json: ${version}.`);
}

// The pages import external packages through links named NAME-HASH, and a package holds no links.
const linkFolder = join(root, '.next', 'node_modules');
const links = readdirSync(linkFolder)
  .flatMap((name) => (name.startsWith('@') ? readdirSync(join(linkFolder, name)).map((n) => `${name}/${n}`) : [name]))
  .map((link) => ({ link, name: link.replace(/-[\da-f]{16}$/, '') }));
for (const { name } of links)
  if (!{ ...dependencies, ...optionalDependencies }[name])
    throw new Error(`The pages load ${name} at run time. Add it to the dependencies in package.json.`);

const server = join(root, '.next', 'server');
for (const file of readdirSync(server, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'))) {
  const text = readFileSync(join(server, file), 'utf8');
  const replaced = links.reduce((result, { link, name }) => result.replaceAll(link, name), text);
  if (replaced !== text) writeFileSync(join(server, file), replaced);
}
