import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

export const run = (program, args, options) => promisify(execFile)(program, args, { maxBuffer: 2 ** 30, ...options });

export const describeMachine = () =>
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;

/** The middle one of several runs, by this figure. */
export async function median(times, work, figure = 'seconds') {
  const results = [];
  for (let round = 0; round < times; round++) results.push(await work(round));
  return results.sort((a, b) => a[figure] - b[figure])[Math.floor(times / 2)];
}

/** The wall-clock time and the peak memory of a command, which must end with this status. */
export async function measure(command, { env, status = 0 } = {}) {
  const started = performance.now();
  const { stderr, code = 0 } = await run('sh', ['-c', '/usr/bin/time -f %M "$@" >/dev/null', 'sh', ...command], {
    env,
  }).catch((error) => error);
  if (code !== status) throw new Error(`${command.join(' ')} ended with ${code}: ${stderr.slice(-2000)}`);
  return { seconds: (performance.now() - started) / 1000, mebibytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

/** Starts the count of a running process's peak memory anew. The result reads it. */
export function watchMemory(pid) {
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  return () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

export async function until(holds, pauseMs = 20) {
  while (!(await holds())) await setTimeout(pauseMs);
}

/** A line of the table. `most` or `least` is the target for our figure divided by the peer's. */
export function compare(work, unit, ours, peerName, peer, { most = Infinity, least = 0 } = {}) {
  const ratio = ours / peer;
  const figure = (value) => `${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}`;
  const target = most < Infinity ? `at most ${most}` : least > 0 ? `at least ${least}` : '';
  const verdict = target && `${target}: ${ratio <= most && ratio >= least ? 'met' : 'MISSED'}`;
  console.log(`| ${work} | ${figure(ours)} | ${peerName}: ${figure(peer)} | ${ratio.toFixed(2)} | ${verdict} |`);
}

/** The id of the child process that has this word in its command line. */
export function childOf(pid, word) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
  return children.find((child) => readFileSync(`/proc/${child}/cmdline`, 'utf8').split(/[\0 ]/).includes(word));
}
