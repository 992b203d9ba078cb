import type { IncomingMessage, ServerResponse } from 'node:http';
import { z } from 'zod';
import { actorOfToken } from '@/lib/auth/api-tokens';
import { limit } from '@/lib/auth/rate-limit';
import { availableProfiles } from '@/lib/compliance/policy';
import { RateLimited, Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import { log } from '@/lib/log';
import { limits } from '@/lib/metadata/limits';
import { atMost, readAll } from '@/lib/streams';
import { policyFor, publicPolicy } from '@/lib/web/policy';
import { HttpError, problemOf } from '@/lib/web/problem';
import { CheckQueue } from './check-queue';
import { type Endpoint, xmlType } from './contract/endpoint';
import { endpoints } from './endpoints';
import { openApiDocument } from './contract/openapi';

export interface Api {
  serve(request: IncomingMessage, response: ServerResponse, address: string): Promise<void>;
  stop(): Promise<void>;
}

/** Refuses as soon as the limit is passed, whatever the headers say. The rest is discarded, so that the client gets the answer. */
async function readBytes(request: IncomingMessage, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const tooLarge = new HttpError(
    'too-large',
    `The body is larger than ${Math.round(maxBytes / 2 ** 20)} MB, which is the limit.`,
  );
  try {
    if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;
    return await readAll(atMost(maxBytes, request.iterator({ destroyOnReturn: false }), tooLarge));
  } catch (error) {
    request.resume();
    throw error === tooLarge ? tooLarge : new Refusal('invalid', 'The body is incomplete.');
  }
}

async function readBody(request: IncomingMessage, { body }: Endpoint): Promise<unknown> {
  if (!body) return undefined;
  if (!(body instanceof z.ZodType)) return body.as(await readBytes(request, body.limit));
  const bytes = await readBytes(request, limits.entityBytes);
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw new Refusal('invalid', 'The body is not JSON in UTF-8.');
  }
  return parseInput(body, value);
}

function versionIn({ headers }: IncomingMessage): number {
  // A proxy that compresses makes an ETag weak.
  const version = /^(?:W\/)?"(\d{1,9})"$/.exec(headers['if-match'] ?? '')?.[1];
  if (version) return Number(version);
  const code = headers['if-match'] ? 'precondition-failed' : 'precondition-required';
  throw new HttpError(code, 'Send the ETag of the draft that you edit, as If-Match.');
}

async function call(
  endpoint: Endpoint,
  query: object,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (!token) throw new Refusal('unauthenticated', 'Send a token from your account page, as "Authorization: Bearer".');
  const result = await endpoint.run({
    actor: await actorOfToken(token, endpoint.scope),
    query: parseInput(endpoint.query, query),
    version: endpoint.edits ? versionIn(request) : 0,
    body: await readBody(request, endpoint),
    header: (name, value) => response.setHeader(name, value),
  });
  const { answer, status = 200 } = endpoint;
  if (!answer) response.writeHead(204).end();
  else if (answer === xmlType)
    response.writeHead(status, { 'Content-Type': xmlType, 'Content-Disposition': 'attachment' }).end(result);
  else sendJson(response, JSON.stringify(answer.parse(JSON.parse(JSON.stringify(result)))), status);
}

function sendJson(response: ServerResponse, json: string, status = 200): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(json);
}

function sendProblem(response: ServerResponse, error: unknown): void {
  const isExpected = error instanceof Refusal || error instanceof HttpError;
  if (!isExpected) log.error({ err: error }, 'An API call failed');
  const problem = problemOf(
    isExpected ? error : new HttpError('internal', 'The portal failed to answer. Its log has the cause.'),
  );
  if (error instanceof RateLimited) response.setHeader('Retry-After', error.retrySeconds);
  if (problem.status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
  response.writeHead(problem.status, { 'Content-Type': 'application/problem+json' }).end(JSON.stringify(problem));
}

type Handler = (query: Record<string, string>, ...exchange: Parameters<Api['serve']>) => void | Promise<void>;

/** Answers /api/v1. It takes tokens and never cookies, so no other site can call it in a visitor's name. */
export function startApi(root: string): Api {
  const checks = new CheckQueue(root);
  const document = JSON.stringify(openApiDocument(endpoints));
  const publicCheck: Handler = async ({ profile }, request, response, address) => {
    await limit('checks', address);
    const own = await publicPolicy();
    const names = availableProfiles(own).map(({ name }) => name);
    if (profile !== undefined && !names.includes(profile))
      throw new Refusal('invalid', `The profile is one of: ${names.join(', ')}.`);
    const metadata = await readBytes(request, limits.entityBytes);
    sendJson(
      response,
      await checks.check({ metadata, policy: policyFor(own, profile ?? own.profile), now: new Date() }),
    );
  };
  const handlers: [string, Handler][] = [
    ['GET /openapi.json', (_query, _request, response) => sendJson(response, document)],
    ['POST /check', publicCheck],
    ...endpoints.map((one): [string, Handler] => [
      one.route,
      (query, request, response) => call(one, query, request, response),
    ]),
  ];
  const routes = handlers.map(([route, handle]) => {
    const [method, path = ''] = route.split(' ');
    return { method, handle, pattern: new RegExp(`^/api/v1${path.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`) };
  });

  async function dispatch(request: IncomingMessage, response: ServerResponse, address: string): Promise<void> {
    const { pathname, searchParams } = new URL(request.url ?? '', 'http://portal.invalid');
    const here = routes.filter(({ pattern }) => pattern.test(pathname));
    const route = here.find(({ method }) => method === request.method);
    if (here.length === 0) throw new Refusal('not-found', 'There is no such path. /api/v1/openapi.json lists them.');
    if (!route) {
      const allowed = here.map(({ method }) => method).join(', ');
      response.setHeader('Allow', allowed);
      throw new HttpError('method-not-allowed', `This path takes ${allowed}.`);
    }
    const query = { ...Object.fromEntries(searchParams), ...route.pattern.exec(pathname)?.groups };
    await route.handle(query, request, response, address);
  }

  return {
    serve: (request, response, address) =>
      dispatch(request, response.setHeader('Cache-Control', 'no-store'), address).catch((error: unknown) =>
        sendProblem(response, error),
      ),
    stop: () => checks.stop(),
  };
}
