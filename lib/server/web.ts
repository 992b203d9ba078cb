import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { startApi } from '@/lib/api/serve';
import { pathHeader } from '@/lib/auth/path-header';
import { config } from '@/lib/config';
import { db } from '@/lib/db/client';
import { demoSignIn } from '@/lib/demo/sign-in';
import { Refusal } from '@/lib/errors';
import { log } from '@/lib/log';
import { findFederation } from '@/lib/registry/settings/get-federation';
import { exchanges } from '@/lib/web/exchange';
import { clientAddresses } from './client-address';
import { startFeedServer } from './feed-server';
import { limitBody } from './limit-body';
import { linger } from './linger';
import { answerMetrics } from './metrics';
import { respondText } from './respond';
import { setSecurityHeaders } from './security-headers';

const graceMs = 10_000;

/** A connection that is idle, or whose download has stalled, is closed after this. */
const idleMs = 75_000;

/** Without the query, which holds the tokens of sign-in and confirmation links. */
function logRequest(path: string, { method }: IncomingMessage, response: ServerResponse): void {
  if (path.startsWith('/_next/') || path === '/healthz') return;
  const start = performance.now();
  response.once('close', () => {
    log.info({ method, path, status: response.statusCode, ms: Math.round(performance.now() - start) }, 'Request');
  });
}

async function health(response: ServerResponse): Promise<void> {
  const reachable = await db().$executeRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  respondText(response, reachable ? 200 : 503, reachable ? 'ok' : 'The database does not answer.');
}

/** The web tier: a plain HTTP server that answers for the feeds and the API itself, and passes pages on to Next. */
export async function startWeb({ root, demo }: { root: string; demo: boolean }): Promise<{ stop(): Promise<void> }> {
  const { port, host, trustedProxies } = config();
  if (((await findFederation())?.demo ?? false) !== demo) {
    throw new Refusal(
      'conflict',
      demo ? 'The demo will not open a real federation.' : 'This database holds the demo. Start it with --demo.',
    );
  }
  const dev = demo && process.env.FEDREG_HOT_RELOAD === 'on';
  if (dev) Object.assign(process.env, { NODE_ENV: 'development' });
  const feeds = await startFeedServer();
  const api = startApi(root);
  const addressOf = clientAddresses(trustedProxies);
  const { default: next } = await import('next');
  const app = next({ dev, dir: root, hostname: host, port });
  await app.prepare();
  const renderPage = app.getRequestHandler();

  async function route(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    // An import can work for minutes in silence.
    const socket = request.socket.setTimeout(0);
    response.once('close', () => socket.setTimeout(idleMs));
    linger(request);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    const address = addressOf(request);
    logRequest(path, request, response);
    if (path === '/healthz') {
      await health(response);
    } else if (path === '/metrics') {
      await answerMetrics(request, response);
    } else if (path.startsWith('/api/v1/')) {
      await api.serve(request, response, address);
    } else if (demo && path === '/demo/sign-in') {
      await demoSignIn(request, response);
    } else {
      if (path !== '/admin/import/run' && !limitBody(request, response)) return;
      // Next's development mode needs eval and inline styles.
      if (!dev) setSecurityHeaders(path, request, response);
      request.headers[pathHeader] = request.url;
      await exchanges.run({ address, response }, () => renderPage(request, response));
    }
  }

  const server = createServer((request, response) => {
    // A connection that is kept alive would otherwise bring new requests until the time is up.
    if (!server.listening) response.setHeader('Connection', 'close');
    const { url = '/' } = request;
    const path = url.includes('?') ? url.slice(0, url.indexOf('?')) : url;
    if (feeds.serve(path, request, response)) return;
    route(path, request, response).catch((error: unknown) => {
      log.error({ err: error }, 'A request failed');
      if (response.headersSent) response.destroy();
      else respondText(response, 500, 'The portal failed to answer. Its log has the cause.');
    });
  });
  // One timer for each connection. Node's own limit on keep-alive would make a new one for each request.
  server.setTimeout(idleMs).keepAliveTimeout = 0;
  await once(server.listen(port, host), 'listening');

  return {
    async stop() {
      feeds.stop();
      const impatience = setTimeout(() => {
        server.closeAllConnections();
      }, graceMs);
      const sweep = setInterval(() => server.closeIdleConnections(), 100);
      await once(server.close(), 'close');
      clearInterval(sweep);
      clearTimeout(impatience);
      await api.stop();
      await app.close();
    },
  };
}
