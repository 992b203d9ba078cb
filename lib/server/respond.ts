import type { ServerResponse } from 'node:http';

export function respondText(response: ServerResponse, status: number, text: string, cacheControl = 'no-store'): void {
  response
    .writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': cacheControl })
    .end(`${text}\n`);
}
