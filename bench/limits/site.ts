import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { openSession } from '@/lib/sign-in/open-session';
import { db } from '@/lib/db/client';
import { person } from '@/lib/demo/steps';
import { addUpstream } from '@/lib/publishing/upstream/add-upstream';
import { startNetwork } from '@/test/network';
import { startFederation } from '@/test/portal';
import { childOf, until } from '../measure';

const host = 'feed.example';

/** A portal under a heap of 512 MB, and a web server for it to fetch from. `stop` fails if a process died. */
export async function startSite() {
  const network = await startNetwork([host]);
  const portal = await startFederation({ env: { ...network.env, NODE_OPTIONS: '--max-old-space-size=512' } });
  const admin = await person('admin@example.org');
  const pids = () => ({ web: childOf(portal.pid, 'web'), worker: childOf(portal.pid, 'worker') });
  const first = pids();
  const assertAlive = () => {
    if (JSON.stringify(pids()) !== JSON.stringify(first)) throw new Error(`A process died:\n${portal.output()}`);
  };

  return {
    ...portal,
    admin,
    pids: first,
    assertAlive,
    /** Returns the address of this page. */
    serve(page) {
      const key = `${host}/${network.pages.size}.xml`;
      network.pages.set(key, page);
      return `http://${key}`;
    },
    /** Returns the upstream feed once the worker is done with it. */
    async takeIn(url, anchors) {
      await addUpstream(admin, { name: 'Theirs', url, trust: 'certificates', anchors });
      const done = () => db().upstream.findFirst({ where: { url, checkedAt: { not: null } } });
      await until(() => assertAlive() ?? done());
      return done();
    },
    /** Returns the answer's text, which may come before the body has gone. */
    async send(route, headers, body) {
      const [method, path] = route.split(' ');
      const call = request(portal.url + path, { method, headers, agent: false });
      const [response] = await once(body.pipe(call), 'response');
      call.on('error', () => undefined);
      return text(response).finally(() => call.destroy());
    },
    async stop() {
      try {
        assertAlive();
      } finally {
        await portal.stop();
        network.stop();
      }
    },
  };
}

export async function cookieOf({ id }) {
  const { name, value } = await openSession(db(), { userId: id, method: 'email', device: '' });
  return `${name}=${value}`;
}

/** As the import page sends one file, for a dry run. */
export async function importForm(admin, file, size) {
  const [start, end] = [
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.xml"\r\n\r\n',
    '\r\n--b--\r\n',
  ];
  const headers = {
    cookie: await cookieOf(admin),
    'fedreg-import': 'dry run',
    'content-type': 'multipart/form-data; boundary=b',
    ...(size && { 'content-length': start.length + size + end.length }),
  };
  const body = file.compose(async function* (chunks) {
    yield start;
    yield* chunks;
    yield end;
  });
  return ['POST /admin/import/run', headers, body];
}
