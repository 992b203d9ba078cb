import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { prepare, root } from '../bin/prepare.js';

// Next reloads pages and components by itself. The server and the worker are bundled, so a change in lib/ restarts them.
const launch = () =>
  spawn(process.execPath, [join(root, 'bin', 'fedreg.js'), 'start', '--demo'], {
    stdio: 'inherit',
    env: { ...process.env, FEDREG_HOT_RELOAD: 'on' },
  });

prepare({ web: false });
let portal = launch();
let turn = Promise.resolve();
/** @type {NodeJS.Timeout | undefined} */
let pause;

async function stop() {
  if (portal.kill()) await once(portal, 'exit');
}

watch(join(root, 'lib'), { recursive: true }, (_, name) => {
  if (!name?.endsWith('.ts') || /\.test\.ts$|^db.generated/.test(name)) return;
  clearTimeout(pause);
  pause = setTimeout(() => (turn = turn.then(stop).then(() => void (portal = launch()))), 300);
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void turn.then(stop).then(() => process.exit()));
