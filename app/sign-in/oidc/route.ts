import { cookies } from 'next/headers';
import type { NextRequest } from 'next/server';
import { ownCookie } from '@/lib/auth/cookie';
import { localPath } from '@/lib/auth/local-path';
import { startOidc } from '@/lib/auth/oidc';
import { seal } from '@/lib/auth/seal';
import { log } from '@/lib/log';
import { pathWith } from '@/lib/web/page';
import { seeOther } from '@/lib/web/see-other';

const maxAge = 15 * 60;

export async function GET(request: NextRequest): Promise<Response> {
  const next = localPath(request.nextUrl.searchParams.get('next'));
  try {
    const { url, attempt } = await startOidc();
    const value = await seal('oidc', { ...attempt, next }, maxAge);
    (await cookies()).set({ ...(await ownCookie('oidc')), value, maxAge });
    return seeOther(url);
  } catch (error) {
    log.warn({ err: error }, 'Cannot start a sign-in at the OpenID Connect provider');
    return seeOther(pathWith('/sign-in', { error: 'provider', next }));
  }
}
