import type { IncomingMessage, ServerResponse } from 'node:http';
import { z } from 'zod';
import { actorOfToken } from '@/lib/auth/api-tokens';
import { Refusal } from '@/lib/errors';
import { parseInput } from '@/lib/input';
import { log } from '@/lib/log';
import { limits } from '@/lib/metadata/limits';
import { CheckQueue } from './check-queue';
import { type Endpoint, xmlType } from './contract/endpoint';
import { endpoints } from './endpoints';
import { openApiDocument } from './contract/openapi';
import { HttpRefusal, sendProblem } from './contract/problem';
import { publicCheck } from './public-check';
import { readBytes } from './read-bytes';

export interface Api {
  serve(request: IncomingMessage, response: ServerResponse, address: string): Promise<void>;
  stop(): Promise<void>;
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
  throw new HttpRefusal(headers['if-match'] ? 412 : 428, 'Send the ETag of the draft that you edit, as If-Match.');
}

async function call(found: Endpoint, query: object, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (!token) throw new Refusal('unauthenticated', 'Send a token from your account page, as "Authorization: Bearer".');
  const result = await found.run({
    actor: await actorOfToken(token, found.scope),
    query: parseInput(found.query, query),
    version: found.edits ? versionIn(request) : 0,
    body: await readBody(request, found),
    header: (name, value) => response.setHeader(name, value),
  });
  const { answer, status = 200 } = found;
  if (!answer) response.writeHead(204).end();
  else if (answer === xmlType)
    response.writeHead(status, { 'Content-Type': xmlType, 'Content-Disposition': 'attachment' }).end(result);
  else sendJson(response, JSON.stringify(answer.parse(JSON.parse(JSON.stringify(result)))), status);
}

function sendJson(response: ServerResponse, json: string, status = 200): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(json);
}

type Handler = (query: Record<string, string>, ...exchange: Parameters<Api['serve']>) => void | Promise<void>;

/** Answers /api/v1. It takes tokens and never cookies, so no other site can call it in a visitor's name. */
export function startApi(root: string): Api {
  const checks = new CheckQueue(root);
  const document = JSON.stringify(openApiDocument(endpoints));
  const handlers: [string, Handler][] = [
    ['GET /openapi.json', (_query, _request, response) => sendJson(response, document)],
    [
      'POST /check',
      async ({ profile }, request, response, address) =>
        sendJson(response, await publicCheck(checks, request, address, profile)),
    ],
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
      throw new HttpRefusal(405, `This path takes ${allowed}.`);
    }
    const query = { ...Object.fromEntries(searchParams), ...route.pattern.exec(pathname)?.groups };
    await route.handle(query, request, response, address);
  }

  return {
    serve: (request, response, address) =>
      dispatch(request, response.setHeader('Cache-Control', 'no-store'), address).catch((error: unknown) => {
        if (!(error instanceof Refusal)) log.error({ err: error }, 'A call of the API failed');
        const failure = new HttpRefusal(500, 'The portal failed to answer. Its log has the cause.');
        sendProblem(response, error instanceof Refusal ? error : failure);
      }),
    stop: () => checks.stop(),
  };
}
