import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tryPort } from '@/lib/ports';
import { peers } from '@/scripts/peers.js';

/** A PgBouncer on loopback in front of this server. All but its addresses, its user and `settings` is as it ships. */
export async function startPgBouncer(parent, serverUrl, settings = '') {
  const [url, port, folder] = [new URL(serverUrl), await tryPort(0), mkdtempSync(join(parent, 'pgbouncer-'))];
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'users.txt'), `"${url.username}" "${url.password}"\n`);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
* = host=127.0.0.1 port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = md5
auth_file = users.txt
${settings}
`,
  );
  // It does not run as root.
  const as = process.getuid() === 0 && { uid: 65_534, gid: 65_534 };
  const child = spawn(peers.pgbouncer.present(), ['pgbouncer.ini'], { cwd: folder, ...as });
  const exited = once(child, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => (log += text).includes('process up') && resolve(null));
    exited.then(() => reject(new Error(log)));
  });
  url.port = String(port);
  return { url: url.href, stop: () => child.kill('SIGQUIT') && exited };
}
