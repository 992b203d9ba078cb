import { STATUS_CODES } from 'node:http';
import { FedregError, Refusal } from '@/lib/errors';

/** The HTTP status of each problem code. Programs depend on the codes: add to them, and never rename one. */
export const statuses = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'method-not-allowed': 405,
  conflict: 409,
  'precondition-failed': 412,
  'too-large': 413,
  'too-complex': 422,
  'precondition-required': 428,
  'rate-limited': 429,
  internal: 500,
  unavailable: 503,
};

/** A problem that exists only in HTTP. Use cases throw a `Refusal`. */
export class HttpError extends FedregError<keyof typeof statuses> {}

/** The body of an error response, as RFC 9457 defines it. */
export function problemOf(error: Refusal | HttpError): { status: number; [member: string]: unknown } {
  const { code, message: detail } = error;
  const status = statuses[code];
  const errors = Object.entries(error instanceof Refusal ? error.fields : {}).map(([field, detail]) => ({
    field,
    detail,
  }));
  return { title: STATUS_CODES[status], status, code, detail, ...(errors.length > 0 && { errors }) };
}

export function problemResponse(code: HttpError['code'], detail: string): Response {
  const problem = problemOf(new HttpError(code, detail));
  return Response.json(problem, { status: problem.status, headers: { 'Content-Type': 'application/problem+json' } });
}
