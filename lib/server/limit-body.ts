import type { IncomingMessage, ServerResponse } from 'node:http';
import { respondText } from './respond';

/** A document, with a margin that lets the page itself name the limit. */
const limit = 21 * 2 ** 20;

/**
 * Answers 413 as soon as a body for Next passes the limit, where Next would answer 500. False where the headers
 * already say that it will.
 */
export function limitBody(request: IncomingMessage, response: ServerResponse): boolean {
  const refuse = (): void =>
    respondText(response, 413, 'This is too large. The limit is 20 MB for a document, and 1 MB for an entity.');
  if (Number(request.headers['content-length']) > limit) {
    refuse();
    return false;
  }
  // Listening for the data would start it flowing before Next reads it.
  const push = request.push.bind(request);
  let size = 0;
  request.push = (chunk: Buffer | null) => {
    if ((size += chunk?.length ?? 0) <= limit) return push(chunk);
    if (!response.headersSent) refuse();
    return true;
  };
  return true;
}
