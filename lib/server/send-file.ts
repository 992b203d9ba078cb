import type { IncomingMessage, ServerResponse } from 'node:http';
import Negotiator from 'negotiator';
import type { ServedFile } from '@/lib/publishing/served';

/** Clients send few different values of a header, and parsing one costs as much as the rest of an answer. */
export function byHeader<Value>(
  name: string,
  work: (negotiator: Negotiator) => Value,
): (request: IncomingMessage) => Value {
  const known = new Map<unknown, Value>();
  return ({ headers }) => {
    const header = headers[name];
    if (known.size > 500) known.clear();
    if (!known.has(header)) known.set(header, work(new Negotiator({ headers: { [name]: header } })));
    return known.get(header) as Value;
  };
}

const takesGzip = byHeader('accept-encoding', (negotiator) => negotiator.encodings(['gzip']).length > 0);

/** RFC 9110, section 13.1: an entity tag, where the client has one, decides alone. */
function isUnchanged({ headers }: IncomingMessage, file: ServedFile): boolean {
  const [tags, since] = [headers['if-none-match'], headers['if-modified-since']];
  if (tags !== undefined)
    return tags === '*' || tags.includes(`"${file.etag}"`) || tags.includes(`"${file.etag}-gzip"`);
  return since !== undefined && file.modified.getTime() < Date.parse(since) + (file.isOnlyOfItsSecond ? 1000 : 0);
}

const dates = new WeakMap<ServedFile, string>();

export function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  file: ServedFile,
  { cacheControl, mediaType = file.mediaType }: { cacheControl: string; mediaType?: string },
): void {
  const gzip = takesGzip(request) ? file.gzip : undefined;
  if (!dates.has(file)) dates.set(file, file.modified.toUTCString());
  // prettier-ignore
  const headers = [
    'ETag', gzip ? `"${file.etag}-gzip"` : `"${file.etag}"`,
    'Last-Modified', dates.get(file) ?? '',
    'Cache-Control', cacheControl,
    'Vary', 'Accept, Accept-Encoding',
    'X-Content-Type-Options', 'nosniff',
    // Metadata is public, and a discovery page on another host reads it.
    'Access-Control-Allow-Origin', '*',
  ];
  if (isUnchanged(request, file)) {
    response.writeHead(304, headers).end();
    return;
  }
  const pieces = gzip ?? file.plain();
  // An entity may carry XHTML in an extension, which a browser must not run on the portal's origin.
  headers.push('Content-Security-Policy', 'sandbox', 'Content-Type', mediaType);
  headers.push('Content-Length', String(pieces.reduce((size, { length }) => size + length, 0)));
  if (gzip) headers.push('Content-Encoding', 'gzip');
  response.writeHead(200, headers);
  for (let index = 0; index < pieces.length - 1; index++) response.write(pieces[index]);
  response.end(pieces.at(-1));
}
