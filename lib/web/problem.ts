import type { RefusalCode } from '@/lib/errors';

export const statuses: Record<RefusalCode, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'rate-limited': 429,
  unavailable: 503,
};

/** An error of the API, as RFC 9457 has it. */
export function problemResponse(status: number, title: string, detail: string): Response {
  return Response.json({ title, status, detail }, { status, headers: { 'Content-Type': 'application/problem+json' } });
}
