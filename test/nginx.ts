import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { tryPort } from '@/lib/ports';
import { peers } from '@/scripts/peers.js';
import { get } from './http';

/** One worker on loopback. `configure` gives the content of the http block, with the listen directive that it is given. */
export async function startNginx(folder, configure) {
  const address = `127.0.0.1:${await tryPort(0)}`;
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  const http = `access_log off; log_not_found off; ${temporary.join(' ')} ${configure(`listen ${address}`)}`;
  writeFileSync(join(folder, 'nginx.conf'), `daemon off; pid ${folder}/nginx.pid; events {} http { ${http} }`);
  const nginx = spawn(peers.nginx.present(), ['-c', join(folder, 'nginx.conf'), '-e', 'stderr'], { stdio: 'inherit' });
  const [url, exited] = [`http://${address}`, once(nginx, 'exit')];
  while (!(await get(url, '/none').catch(() => false))) {
    if (nginx.exitCode !== null) throw new Error('nginx did not start.');
    await setTimeout(50);
  }
  return { url, pid: nginx.pid, stop: () => nginx.kill() && exited };
}
