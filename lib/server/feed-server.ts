import type { IncomingMessage, ServerResponse } from 'node:http';
import { log } from '@/lib/log';
import { loadServedFiles } from '@/lib/publishing/served-files';
import { respondText } from './respond';

const refreshMs = 500;

export interface FeedServer {
  serve(name: string, request: IncomingMessage, response: ServerResponse): void;
  stop(): void;
}

/** Answers /metadata/ from memory. While the database is away, it goes on serving what it has. */
export async function startFeedServer(): Promise<FeedServer> {
  let files = await loadServedFiles(new Map());
  let failing = false;
  let loading = false;

  async function refresh(): Promise<void> {
    if (loading) return;
    loading = true;
    try {
      files = await loadServedFiles(files);
      failing = false;
    } catch (error) {
      if (!failing) log.error({ err: error }, 'Cannot look for new feeds. The last ones stay in service.');
      failing = true;
    } finally {
      loading = false;
    }
  }
  const timer = setInterval(() => void refresh(), refreshMs);

  return {
    serve(name, request, response) {
      const file = files.get(name);
      if (request.method !== 'GET' && request.method !== 'HEAD') {
        respondText(response.setHeader('Allow', 'GET, HEAD'), 405, 'Feeds can only be read.');
      } else if (!file) {
        respondText(response, 404, 'There is no such feed, or it holds no entity yet.');
      } else if (request.headers['if-none-match']?.includes(file.etag)) {
        response.writeHead(304, { ETag: file.etag }).end();
      } else {
        response.writeHead(200, {
          'Content-Type': file.mediaType,
          'Content-Length': file.body.length,
          ETag: file.etag,
          'Cache-Control': 'no-cache',
        });
        response.end(file.body);
      }
    },
    stop() {
      clearInterval(timer);
    },
  };
}
