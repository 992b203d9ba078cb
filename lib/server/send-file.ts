import type { IncomingMessage, ServerResponse } from 'node:http';
import Negotiator from 'negotiator';
import type { ServedFile } from '@/lib/publishing/serve/served';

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

interface Answer {
  mediaType: string;
  /** Those of a 304, and then those that describe the body. */
  headers: string[];
  validators: string[];
  pieces: Uint8Array[];
}

function prepareAnswer(
  file: ServedFile,
  gzip: Uint8Array[] | undefined,
  cacheControl: string,
  mediaType: string,
): Answer {
  const pieces = gzip ?? file.plain();
  // prettier-ignore
  const validators = [
    'ETag', gzip ? `"${file.etag}-gzip"` : `"${file.etag}"`,
    'Last-Modified', file.modified.toUTCString(),
    'Cache-Control', cacheControl,
    'Vary', 'Accept, Accept-Encoding',
    // Metadata is public, and a discovery page on another host reads it.
    'Access-Control-Allow-Origin', '*',
  ];
  // prettier-ignore
  const headers = [
    ...validators,
    // An entity may carry XHTML in an extension, which a browser must not run on the portal's origin.
    'Content-Security-Policy', 'sandbox',
    'X-Content-Type-Options', 'nosniff',
    'Content-Type', mediaType,
    'Content-Length', String(pieces.reduce((size, { length }) => size + length, 0)),
    ...(gzip ? ['Content-Encoding', 'gzip'] : []),
  ];
  return { mediaType, headers, validators, pieces };
}

/** Returns a function that serves files. It caches each file's last answer, plain and in gzip. */
export function fileSender(
  cacheControl: string,
): (request: IncomingMessage, response: ServerResponse, file: ServedFile, mediaType?: string) => void {
  const [plain, packed] = [new WeakMap<ServedFile, Answer>(), new WeakMap<ServedFile, Answer>()];
  return (request, response, file, mediaType = file.mediaType) => {
    const gzip = takesGzip(request) ? file.gzip : undefined;
    const answers = gzip ? packed : plain;
    let answer = answers.get(file);
    if (answer?.mediaType !== mediaType)
      answers.set(file, (answer = prepareAnswer(file, gzip, cacheControl, mediaType)));
    if (isUnchanged(request, file)) {
      response.writeHead(304, answer.validators).end();
      return;
    }
    const { headers, pieces } = answer;
    response.writeHead(200, headers);
    for (let index = 0; index < pieces.length - 1; index++) response.write(pieces[index]);
    response.end(pieces.at(-1));
  };
}
