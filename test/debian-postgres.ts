import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { tryPort } from '@/lib/ports';
import { peers } from '@/scripts/peers.js';

/** The system's PostgreSQL on loopback, with a database whose owner is no superuser. */
export async function startDebianPostgres(folder) {
  const [bin, data, port] = [peers.postgresql.present(), join(folder, 'postgres'), await tryPort(0)];
  const as = { cwd: '/', ...(process.getuid() === 0 && { uid: 65_534, gid: 65_534 }) };
  mkdirSync(data);
  if (as.uid) chownSync(data, as.uid, as.gid);
  execFileSync(join(bin, 'initdb'), ['-D', data, '-U', 'root', '-E', 'UTF8', '--no-locale', '-A', 'trust', '-N'], as);

  let server, exited;
  async function start() {
    for (;;) {
      // It refuses to start until the children of a killed server have gone.
      if (!server || server.exitCode !== null || server.signalCode) {
        const args = ['-D', data, '-p', port, '-h', '127.0.0.1', '-k', ''];
        server = spawn(join(bin, 'postgres'), args, { ...as, stdio: 'ignore' });
        exited = once(server, 'exit');
      }
      const client = new pg.Client(`postgresql://root@127.0.0.1:${port}/postgres`);
      if (
        await client.connect().then(
          () => true,
          () => false,
        )
      )
        return client;
      await setTimeout(100);
    }
  }
  const signal = (name) => server.kill(name) && exited;
  const client = await start();
  await client.query("CREATE ROLE fedreg LOGIN PASSWORD 'database-password'");
  await client.query('CREATE DATABASE fedreg OWNER fedreg');
  await client.end();
  return {
    url: `postgresql://fedreg:database-password@127.0.0.1:${port}/fedreg`,
    kill: () => signal('SIGKILL'),
    start: async () => (await start()).end(),
    stop: () => signal('SIGINT'),
  };
}
