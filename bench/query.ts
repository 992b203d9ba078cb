import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { db } from '@/lib/db/client';
import { writeFiles } from '@/lib/publishing/serve/write-files';
import { get } from '@/test/http';
import { startNginx } from '@/test/nginx';
import { childOf, compare, median, run } from './measure';

async function load(url, script) {
  const { stdout } = await run('taskset', ['-c', '1', 'wrk', '-t1', '-c32', '-d3s', '-s', script, url]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(stdout);
  return { rate: Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]) };
}

/** Asks for every entity in turn, from the portal and from one nginx worker that has the same bytes as files. */
export async function benchQuery({ url, folder, webPid }, judged) {
  const entities = await db().signedEntity.findMany({ select: { id: true } });
  const paths = entities.map(({ id }) => `/mdq/entities/%7Bsha1%7D${id}`);
  const script = join(folder, 'paths.lua');
  writeFileSync(
    script,
    `local requests, at = {}, 0
    function init() for path in io.lines("${script}.txt") do requests[#requests + 1] = wrk.format("GET", path) end end
    function request() at = at % #requests + 1 return requests[at] end`,
  );
  writeFileSync(`${script}.txt`, paths.join('\n'));
  await writeFiles(join(folder, 'site'));
  const nginx = await startNginx(
    folder,
    (listen) => `sendfile on; keepalive_requests 1000000; server { ${listen}; root ${folder}/site; }`,
  );
  try {
    if (!(await get(url, paths[0])).body.equals((await get(nginx.url, paths[0])).body))
      throw new Error('The bytes differ.');
    // Left to itself, the kernel now and then puts a server on the core of wrk.
    for (const pid of [webPid, childOf(nginx.pid, 'worker')]) await run('taskset', ['-pc', '0', pid]);
    // In turns, since the machine's speed drifts, and after a round that warms both.
    const pair = async () => {
      const [ours, peer] = [await load(url, script), await load(nginx.url, script)];
      return { ours, peer, ratio: ours.rate / peer.rate };
    };
    await pair();
    const { ours, peer } = await median(5, pair, 'ratio');
    compare('MDQ answers', 'a second', ours.rate, 'nginx', peer.rate, judged && { least: 0.5 });
  } finally {
    await run('taskset', ['-pc', `0-${cpus().length - 1}`, webPid]);
    await nginx.stop();
  }
}
