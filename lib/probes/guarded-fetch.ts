import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { TLSSocket } from 'node:tls';
import { MetadataError } from '@/lib/metadata/error';
import { trustedCas } from './trusted-cas';
import { checkTarget, type Exemptions } from './check-target';
import { ProbeError } from './error';
import { type Collector, readBody } from './read-body';

export interface FetchOptions extends Exemptions {
  /** `Authorization` and `Cookie` do not follow a redirect to another origin. */
  headers?: Record<string, string>;
  /** 1 MB unless given. */
  maxBytes?: number;
  /** Takes the body as it comes, and may refuse it early with a `MetadataError`. */
  collect?: Collector;
  /** For all of it, with DNS and redirects. Ten seconds unless given. */
  timeoutMs?: number;
  /** For when only the status matters. */
  skipBody?: boolean;
  /** With false, a redirect is the answer. */
  followRedirects?: boolean;
  /** Accepts any certificate, so the answer proves nothing about who gave it. */
  ignoreTlsErrors?: boolean;
}

export interface Fetched {
  status: number;
  headers: IncomingHttpHeaders;
  /** After redirects. */
  url: string;
  /** Decompressed. Empty for a redirect. */
  body: Buffer;
}

const maxRedirects = 5;

function redirects({ status, headers }: Pick<Fetched, 'status' | 'headers'>): boolean {
  return [301, 302, 303, 307, 308].includes(status) && headers.location !== undefined;
}

async function fetchOnce(address: string, options: FetchOptions, signal: AbortSignal): Promise<Fetched> {
  const { host, port, lookup } = await checkTarget(address, options);
  const url = new URL(address);
  const ca = await trustedCas();
  signal.throwIfAborted();
  const request = (url.protocol === 'https:' ? https : http).get({
    host,
    port,
    lookup,
    ca,
    signal,
    path: url.pathname + url.search,
    headers: { 'user-agent': 'Fedreg', 'accept-encoding': 'gzip, br', ...options.headers, host: url.host },
    rejectUnauthorized: !options.ignoreTlsErrors,
    // A pooled connection would have been checked for another request.
    agent: false,
  });
  // Once the response has begun, its stream reports the failure.
  request.on('error', () => undefined);
  try {
    const [response] = (await once(request, 'response', { signal })) as [IncomingMessage];
    const head = { status: response.statusCode ?? 0, headers: response.headers, url: url.href };
    return {
      ...head,
      body:
        redirects(head) || options.skipBody
          ? Buffer.alloc(0)
          : await readBody(response, options.maxBytes ?? 2 ** 20, options.collect),
    };
  } catch (cause) {
    if (cause instanceof ProbeError || cause instanceof MetadataError) throw cause;
    const { code = 'no answer' } = cause as NodeJS.ErrnoException;
    if (!options.ignoreTlsErrors && (request.socket as TLSSocket | null)?.authorizationError)
      throw new ProbeError('untrusted', `The TLS certificate of ${host} is not trusted (${code}).`, { cause });
    throw new ProbeError('unreachable', `The connection to ${host} failed (${code}).`, { cause });
  } finally {
    request.destroy();
  }
}

async function follow(address: string, options: FetchOptions, signal: AbortSignal, left: number): Promise<Fetched> {
  const fetched = await fetchOnce(address, options, signal);
  if (options.followRedirects === false || !redirects(fetched)) return fetched;
  if (left === 0) throw new ProbeError('unreachable', `The address redirects more than ${maxRedirects} times.`);
  const next = URL.parse(fetched.headers.location ?? '', fetched.url);
  if (!next) throw new ProbeError('unreachable', 'The address redirects to something that is no address.');
  const headers = Object.entries(options.headers ?? {}).filter(
    ([name]) => next.origin === new URL(fetched.url).origin || !/^(authorization|cookie)$/i.test(name),
  );
  return follow(next.href, { ...options, headers: Object.fromEntries(headers) }, signal, left - 1);
}

/** The portal's only way to fetch anything. Any status is an answer; a failure to get one is a `ProbeError`. */
export function guardedFetch(url: string, options: FetchOptions = {}): Promise<Fetched> {
  const { timeoutMs = 10_000 } = options;
  const stop = new AbortController();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new ProbeError('timed-out', `There was no full answer within ${timeoutMs / 1000} seconds.`));
      stop.abort();
    }, timeoutMs);
    void follow(url, options, stop.signal, maxRedirects)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
