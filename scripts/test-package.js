// Installs Fedreg outside the checkout, from `npm pack` and from git, and has an ordinary user and root run each.
// npm run test:package [-- pack|git]. The git way installs the last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../bin/prepare.js';
import { installPeers, peers } from './peers.js';

if (process.getuid?.() !== 0) {
  console.error('Run this as root: it changes users, and takes the network away from the portal.');
  process.exit(2);
}
const iproute = { packages: 'iproute2', present: () => spawnSync('ip', ['-V']).status === 0 };
if (installPeers({ xmlsec1: peers['verify-signature'], iproute }).length > 0) process.exit(2);

process.umask(0o022);
const work = fs.mkdtempSync(join(tmpdir(), 'fedreg-package-'));
fs.chmodSync(work, 0o755);

// What `npm run` says about this checkout is no business of the project that installs it.
const outside = { ...process.env };
for (const name of Object.keys(outside))
  if (/^npm_(package|lifecycle|command|config_local_prefix)/.test(name)) Reflect.deleteProperty(outside, name);

/** @type {(cwd: string, args: string[], env?: object) => string} */
const npm = (cwd, args, env) =>
  execFileSync('npm', args, { cwd, env: { ...outside, ...env }, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });

/** @type {Record<string, () => string[]>} */
const ways = {
  // Without install scripts, PostgreSQL lacks its links.
  pack: () => ['--ignore-scripts', join(work, npm(root, ['pack', '--silent', '--pack-destination', work]).trim())],
  git: () => [`git+${pathToFileURL(root).href.replace(/\/$/, '')}`],
};

/** @type {(project: string, args: string[]) => void} */
function install(project, args) {
  fs.mkdirSync(project);
  fs.writeFileSync(join(project, 'package.json'), '{ "private": true }');
  const logs = `${project}-logs`;
  npm(project, ['install', '--no-audit', '--no-fund', ...args], { npm_config_logs_dir: logs });

  const log = fs.readdirSync(logs).map((name) => fs.readFileSync(join(logs, name), 'utf8'));
  const scripts = [...log.join('\n').matchAll(/ info run (\S+)@/g)].map(([, name]) => name);
  if (!args.includes('--ignore-scripts')) assert.ok(scripts.length > 0, "npm's logs name no install script at all.");
  for (const name of ['prisma', '@prisma/engines']) assert.ok(!scripts.includes(name), `${name} ran its script.`);
  const installed = Object.keys(JSON.parse(fs.readFileSync(join(project, 'package-lock.json'), 'utf8')).packages);
  for (const name of ['prisma', '@prisma/engines', 'esbuild', 'typescript', 'tailwindcss'])
    assert.ok(!installed.some((path) => path.endsWith(`node_modules/${name}`)), `${name} was installed.`);
}

/** @type {(project: string, uid: number) => void} */
function runAs(project, uid) {
  const home = `${project}-home-${uid}`;
  fs.mkdirSync(home);
  fs.chownSync(home, uid, uid);
  const job = [process.execPath, join(root, 'scripts', 'test-installed.js'), project, home, String(uid)];
  execFileSync('unshare', ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...job], { stdio: 'inherit' });
  const written = execFileSync('find', [project, '-newer', `${project}-installed`], { encoding: 'utf8' });
  assert.equal(written, '', 'Fedreg wrote into its own package.');
}

const total = { passed: 0, failed: 0 };

/** @type {(title: string, test: () => void) => boolean} */
function attempt(title, test) {
  console.log(`\n> ${title}`);
  try {
    test();
    total.passed += 1;
    return true;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    total.failed += 1;
    return false;
  }
}

for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ways)) {
  const project = join(work, way);
  if (!attempt(`${way}: install`, () => install(project, (ways[way] ?? assert.fail('Name pack or git.'))()))) continue;
  fs.writeFileSync(`${project}-installed`, '');
  attempt(`${way}: as an ordinary user`, () => runAs(project, 65_534));
  attempt(`${way}: as root`, () => runAs(project, 0));
}

if (total.failed > 0) console.log(`\nThe installations are kept in ${work}.`);
else fs.rmSync(work, { recursive: true });
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
