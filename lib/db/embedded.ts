import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@/lib/errors';
import { tryPort } from '@/lib/ports';
import { readIfPresent, readOrCreate } from '@/lib/private-file';
import { type PostgresPrograms, postgresPrograms } from './postgres-programs';

export interface EmbeddedServer {
  url: string;
  stop(): void;
}

/** The cluster gets its name only when it is complete, so an interrupted start leaves no partial cluster. */
async function createCluster(programs: PostgresPrograms, cluster: string, password: string): Promise<void> {
  const draft = await mkdtemp(`${cluster}-`);
  try {
    await writeFile(join(draft, 'password'), password);
    programs.own(draft);
    const { ok, output } = programs.run('initdb', [
      `--pgdata=${join(draft, 'cluster')}`,
      '--username=fedreg',
      '--encoding=UTF8',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
      '--auth=scram-sha-256',
      `--pwfile=${join(draft, 'password')}`,
    ]);
    if (!ok) throw new Refusal('unavailable', `The database could not be created. ${output}`);
    await rename(join(draft, 'cluster'), cluster).catch((error: unknown) => {
      if (!existsSync(cluster)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true });
  }
}

/** A server outlives a killed parent. Its file may also outlive it, and name a pid that is now another program's. */
async function runningServer(cluster: string): Promise<{ port: string; ready: boolean } | undefined> {
  const file = join(cluster, 'postmaster.pid');
  const [pid, , , port = '', , , , status] = (await readIfPresent(file))?.split('\n') ?? [];
  if (!pid) return undefined;
  try {
    process.kill(Number(pid), 0);
    if (process.platform !== 'linux' || /\(postgres\) [^Z]/.test((await readIfPresent(`/proc/${pid}/stat`)) ?? ''))
      return { port, ready: status?.trim() === 'ready' };
  } catch {
    // No such process of ours.
  }
  await rm(file, { force: true });
  return undefined;
}

export function hasCluster(dataDir: string): boolean {
  return existsSync(join(dataDir, 'postgres'));
}

/**
 * Starts the data folder's own PostgreSQL, on loopback and a free port, or finds it running. One that is started
 * `onDemand` says so in the setting `fedreg.on_demand`, so that whoever uses it last can stop it.
 */
export async function startEmbedded(dataDir: string, { onDemand = false } = {}): Promise<EmbeddedServer> {
  await mkdir(dataDir, { recursive: true });
  const programs = await postgresPrograms(dataDir);
  const cluster = join(dataDir, 'postgres');
  const logFile = join(cluster, 'server.log');
  const password = await readOrCreate(join(dataDir, 'postgres-password'), () => randomBytes(24).toString('hex'));
  if (!existsSync(cluster)) await createCluster(programs, cluster, password);

  let started = false;
  for (let attempt = 0; attempt < 60; attempt++) {
    const server = await runningServer(cluster);
    if (server?.ready) {
      return {
        url: `postgresql://fedreg:${password}@127.0.0.1:${server.port}/postgres`,
        stop: () => void programs.run('pg_ctl', ['stop', '-D', cluster, '-m', 'fast']),
      };
    }
    if (!server) {
      programs.own(cluster);
      const options = `-p ${await tryPort(0)} -h 127.0.0.1 -k '' -c fedreg.on_demand=${onDemand}`;
      started = programs.run('pg_ctl', ['start', '-D', cluster, '-l', logFile, '-o', options]).ok;
    }
    if (server ?? !started) await sleep(500);
  }
  throw new Refusal('unavailable', `PostgreSQL did not start. Its log is ${logFile}.`);
}
