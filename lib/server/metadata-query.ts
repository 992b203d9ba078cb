import type { IncomingMessage, ServerResponse } from 'node:http';
import { entityIdDigest, queryCacheSeconds } from '@/lib/publishing/feeds/definitions';
import { metadataType, type Served } from '@/lib/publishing/serve/served';
import { respondText } from './respond';
import { byHeader, fileSender } from './send-file';

// The Metadata Query Protocol (draft-young-md-query) and its SAML profile.

const sendFound = fileSender(`max-age=${queryCacheSeconds}`);
// Short, so that a new entity is soon found.
const notFound = 'max-age=60';

// Next later replaces the global one with a slower one.
const now = Date.now.bind(Date);

// Offered with their charset, since a client that names one accepts only a type that has it.
const offeredTypes = [metadataType, 'application/xml', 'text/xml'].map((type) => `${type};charset=utf-8`);
const chooseType = byHeader('accept', (negotiator) => negotiator.mediaType(offeredTypes)?.split(';')[0]);
const takesUtf8 = byHeader('accept-charset', (negotiator) => negotiator.charset(['utf-8']) !== undefined);

/** Undefined where the identifier is malformed. A plus is a plus: this is a path. */
function idOf(encoded: string): string | undefined {
  if (/^%7Bsha1%7D[\da-f]{40}$/.test(encoded)) return encoded.slice(-40);
  try {
    const identifier = decodeURIComponent(encoded);
    if (!identifier.startsWith('{sha1}')) return entityIdDigest(identifier);
    return /^\{sha1\}([\da-f]{40})$/i.exec(identifier)?.[1]?.toLowerCase();
  } catch {
    return undefined;
  }
}

/** `path` is as the client sent it, from after /mdq/. */
export function answerQuery(served: Served, path: string, request: IncomingMessage, response: ServerResponse): void {
  const mediaType = chooseType(request);
  const id = path.startsWith('entities/') ? idOf(path.slice('entities/'.length)) : '';
  const entity = id ? served.entities.get(id) : undefined;
  const file =
    path === 'entities' ? served.everything : entity && entity.validUntil.getTime() > now() ? entity : undefined;

  if (id === undefined)
    respondText(response, 400, 'Give a percent-encoded entityID, or {sha1} and 40 hexadecimal digits.');
  else if (!mediaType || !takesUtf8(request))
    respondText(response, 406, `This is served as ${metadataType}, in UTF-8.`);
  else if (!file) respondText(response, 404, 'No such entity is published.', notFound);
  else sendFound(request, response, file, mediaType);
}
