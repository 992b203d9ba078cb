import type { NextRequest } from 'next/server';
import { localPath } from '@/lib/auth/local-path';
import { handlers } from '@/lib/sign-in/next-auth';
import { pathWith } from '@/lib/web/page';

/** The only route of next-auth that is open. It has no GET, so fetching a link can never use it up. */
export async function POST(request: NextRequest): Promise<Response> {
  // Another site must not sign a visitor in to an account of its own choosing.
  if ((request.headers.get('sec-fetch-site') ?? 'same-origin') !== 'same-origin') {
    return new Response('Open the sign-in link itself.\n', { status: 403 });
  }
  const cookies = (await handlers.POST(request)).headers
    .getSetCookie()
    .filter((cookie) => /^[^=]*fedreg\.session=[^;]/.test(cookie));
  const next = localPath(request.nextUrl.searchParams.get('callbackUrl'));
  const location = cookies.length > 0 ? next : pathWith('/sign-in', { error: 'link', next });
  return new Response(null, {
    status: 303,
    headers: [['Location', location], ...cookies.map((cookie): [string, string] => ['Set-Cookie', cookie])],
  });
}
