import type { NextRequest } from 'next/server';
import { ownCookie } from '@/lib/auth/cookie';
import { localPath } from '@/lib/auth/local-path';
import { startOidc } from '@/lib/sign-in/oidc';
import { limit } from '@/lib/auth/rate-limit';
import { seal } from '@/lib/auth/seal';
import { RateLimited } from '@/lib/errors';
import { log } from '@/lib/log';
import { clientAddress } from '@/lib/web/exchange';
import { seeOther } from '@/lib/web/onward';
import { pathWith } from '@/lib/web/page';

const maxAge = 15 * 60;

export async function GET(request: NextRequest): Promise<Response> {
  const next = localPath(request.nextUrl.searchParams.get('next'));
  try {
    await limit('provider-sign-ins', clientAddress());
    const { url, attempt } = await startOidc();
    const value = await seal('oidc', { ...attempt, next }, maxAge);
    return seeOther({ goTo: url, cookies: [{ ...(await ownCookie('oidc')), value, maxAge }] });
  } catch (error) {
    if (error instanceof RateLimited)
      return new Response(error.message, { status: 429, headers: { 'Retry-After': String(error.retrySeconds) } });
    log.warn({ err: error }, 'Cannot start a sign-in at the OpenID Connect provider');
    return seeOther({ goTo: pathWith('/sign-in', { error: 'provider', next }) });
  }
}
