import { type ServerResponse, STATUS_CODES } from 'node:http';
import { RateLimited, Refusal } from '@/lib/errors';
import { statuses } from '@/lib/web/problem';

/** A refusal that only HTTP knows. */
export class HttpRefusal extends Refusal {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super('invalid', message);
  }
}

/** As RFC 9457 has it. */
export function sendProblem(response: ServerResponse, refusal: Refusal): void {
  const status = refusal instanceof HttpRefusal ? refusal.status : statuses[refusal.code];
  if (refusal instanceof RateLimited) response.setHeader('Retry-After', refusal.retrySeconds);
  if (status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
  const errors = Object.entries(refusal.fields).map(([field, detail]) => ({ field, detail }));
  const problem = {
    title: STATUS_CODES[status],
    status,
    detail: refusal.message,
    ...(errors.length > 0 && { errors }),
  };
  response.writeHead(status, { 'Content-Type': 'application/problem+json' }).end(JSON.stringify(problem));
}
