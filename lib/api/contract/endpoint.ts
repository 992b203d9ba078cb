import type { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import type { Scope } from '@/lib/auth/api-tokens';

export const xmlType = 'application/samlmetadata+xml';

export interface Call<Query, Body> {
  actor: Actor;
  /** The path's parameters and the query. */
  query: Query;
  body: Body;
  /** The draft's version from If-Match, for an endpoint that `edits`. */
  version: number;
  header: (name: 'ETag' | 'Location', value: string) => void;
}

/** One description serves the router and the OpenAPI document. */
export interface Endpoint<Query = unknown, Body = unknown> {
  /** The method and the path under /api/v1, such as `GET /entities/{entityKey}`. */
  route: `${'GET' | 'POST' | 'PUT'} /${string}`;
  id: string;
  summary: string;
  scope: Scope;
  query: z.ZodObject & z.ZodType<Query>;
  /** JSON, or bytes as they come. */
  body?: z.ZodType<Body> | { mediaType: string; limit: number; as: (bytes: Uint8Array<ArrayBuffer>) => Body };
  edits?: true;
  /** Only the fields of this schema are sent. Without a schema, the status is 204. */
  answer?: z.ZodType | typeof xmlType;
  status?: 201;
  run(call: Call<Query, Body>): Promise<unknown>;
}

export function endpoint<Query, Body = undefined>(definition: Endpoint<Query, Body>): Endpoint {
  return definition;
}
