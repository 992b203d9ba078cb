import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { log } from '@/lib/log';
import { Served } from '@/lib/publishing/serve/served';
import { answerQuery } from './metadata-query';
import { respondText } from './respond';
import { fileSender } from './send-file';

const refreshMs = 250;
const sendFeed = fileSender('no-cache');

export interface FeedServer {
  /** Returns false if the path is not a feed's or a query's. */
  serve(path: string, request: IncomingMessage, response: ServerResponse): boolean;
  stop(): void;
}

/** Answers /metadata/ and /mdq/ from memory. While the database is down, it keeps serving what it has. */
export async function startFeedServer(): Promise<FeedServer> {
  const served = new Served();
  await served.refresh();
  const running = { stopped: false };

  async function refreshUntilStopped(): Promise<void> {
    let failing = false;
    for (await setTimeout(refreshMs); !running.stopped; await setTimeout(refreshMs)) {
      try {
        await served.refresh();
        failing = false;
      } catch (error) {
        if (!failing) log.error({ err: error }, 'Cannot look for new feeds. The last ones are still served.');
        failing = true;
      }
    }
  }
  void refreshUntilStopped();

  return {
    serve(path, request, response) {
      const isQuery = path.startsWith('/mdq/');
      if (!isQuery && !path.startsWith('/metadata/')) return false;
      const file = isQuery ? undefined : served.files.get(path.slice('/metadata/'.length));
      if (request.method !== 'GET' && request.method !== 'HEAD')
        respondText(response.setHeader('Allow', 'GET, HEAD'), 405, 'Metadata can only be read.');
      else if (isQuery) answerQuery(served, path.slice('/mdq/'.length), request, response);
      else if (file) sendFeed(request, response, file);
      else respondText(response, 404, 'There is no such feed, or it holds no entity yet.');
      return true;
    },
    stop() {
      running.stopped = true;
    },
  };
}
