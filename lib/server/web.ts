import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { startApi } from '@/lib/api/serve';
import { config } from '@/lib/config';
import { db } from '@/lib/db/client';
import { demoSignIn } from '@/lib/demo/sign-in';
import { Refusal } from '@/lib/errors';
import { log } from '@/lib/log';
import { findFederation } from '@/lib/registry/settings/get-federation';
import { exchanges, pathHeader } from '@/lib/web/exchange';
import { clientAddresses } from './client-address';
import { startFeedServer } from './feed-server';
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

/**
 * Node closes a connection that is not kept alive, as a proxy's is, once the answer has gone. A client that is still
 * sending then gets a reset, and may lose the answer. So only our half is closed at first (RFC 9112, section 9.6).
 */
function closeGracefully(request: IncomingMessage): void {
  const { socket } = request;
  socket.destroySoon = () => void socket.end(() => request.complete && socket.destroy());
}

/** A document, with a margin that lets the page itself name the limit. */
const maxBodyBytes = 21 * 2 ** 20;

/**
 * Answers 413 as soon as a body for Next passes the limit, where Next would answer 500. False where the headers
 * already say that it will.
 */
function limitBody(request: IncomingMessage, response: ServerResponse): boolean {
  const refuse = (): void =>
    respondText(response, 413, 'This is too large. The limit is 20 MB for a document, and 1 MB for an entity.');
  if (Number(request.headers['content-length']) > maxBodyBytes) {
    refuse();
    return false;
  }
  // Listening for the data would start it flowing before Next reads it.
  const push = request.push.bind(request);
  let size = 0;
  request.push = (chunk: Buffer | null) => {
    if ((size += chunk?.length ?? 0) <= maxBodyBytes) return push(chunk);
    if (!response.headersSent) refuse();
    return true;
  };
  return true;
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
    closeGracefully(request);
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
      const deadline = setTimeout(() => server.closeAllConnections(), graceMs);
      const sweep = setInterval(() => server.closeIdleConnections(), 100);
      await once(server.close(), 'close');
      clearInterval(sweep);
      clearTimeout(deadline);
      await api.stop();
      await app.close();
    },
  };
}
