import { spawnSync } from 'node:child_process';
import { prepare, root } from '../bin/prepare.js';
import { benchPeers, installPeers } from './peers.js';

if (!process.env.FEDREG_CORPUS) {
  console.error('The benchmark makes its federations from real metadata. Set FEDREG_CORPUS to that folder.');
  process.exit(2);
}
if (installPeers(benchPeers).length > 0) process.exit(2);
prepare({ web: true });
const [entry, ...args] = process.argv.slice(2);
const { build } = await import('esbuild');
const outfile = `${root}node_modules/.cache/bench.js`;
await build({
  entryPoints: [`${root}bench/${entry}`],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { cwd: root, stdio: 'inherit' }).status ?? 1;
