import type { NextRequest } from 'next/server';
import { ownCookie } from '@/lib/auth/cookie';
import { localPath } from '@/lib/auth/local-path';
import { startOidc } from '@/lib/auth/oidc';
import { seal } from '@/lib/auth/seal';
import { log } from '@/lib/log';
import { seeOther } from '@/lib/web/onward';
import { pathWith } from '@/lib/web/page';

const maxAge = 15 * 60;

export async function GET(request: NextRequest): Promise<Response> {
  const next = localPath(request.nextUrl.searchParams.get('next'));
  try {
    const { url, attempt } = await startOidc();
    const value = await seal('oidc', { ...attempt, next }, maxAge);
    return seeOther({ goTo: url, cookies: [{ ...(await ownCookie('oidc')), value, maxAge }] });
  } catch (error) {
    log.warn({ err: error }, 'Cannot start a sign-in at the OpenID Connect provider');
    return seeOther({ goTo: pathWith('/sign-in', { error: 'provider', next }) });
  }
}
