import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { startFeedServer } from '@/lib/server/feed-server';
import { get } from './http';

/** The web tier's own handler for the feeds, on loopback. Call it after `useFederation`. */
export function useFeedServer() {
  let feeds, server;
  const site = {
    url: '',
    get: (...args) => get(site.url, ...args),
    /** Waits until the path answers with this status, and with this text if one is given. */
    serves: (path, status, text = '') =>
      vi.waitFor(
        async () => {
          const answer = await site.get(path);
          expect([answer.status, answer.body.includes(text)], path).toEqual([status, true]);
        },
        { timeout: 20_000 },
      ),
  };
  beforeAll(async () => {
    feeds = await startFeedServer();
    server = createServer((incoming, response) => feeds.serve(incoming.url.split('?')[0], incoming, response));
    // The judges block this process, and a connection that timed out meanwhile would fail the next request.
    server.keepAliveTimeout = 0;
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site.url = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => {
    feeds.stop();
    server.close();
  });
  return site;
}
