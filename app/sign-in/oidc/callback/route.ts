import { cookies } from 'next/headers';
import type { NextRequest } from 'next/server';
import { ownCookie } from '@/lib/auth/cookie';
import { type Attempt, finishOidc } from '@/lib/auth/oidc';
import { openSession } from '@/lib/auth/open-session';
import { unseal } from '@/lib/auth/seal';
import { log } from '@/lib/log';
import { pathWith } from '@/lib/web/page';
import { seeOther } from '@/lib/web/see-other';

export async function GET(request: NextRequest): Promise<Response> {
  const [jar, cookie] = [await cookies(), await ownCookie('oidc')];
  const sealed = jar.get(cookie.name)?.value ?? '';
  jar.delete(cookie);
  try {
    const { next, ...attempt } = await unseal<Attempt & { next: string }>('oidc', sealed);
    const outcome = await finishOidc(request.nextUrl.search, attempt);
    if ('problem' in outcome) return seeOther(pathWith('/sign-in', { error: outcome.problem, next }));
    await openSession(outcome.userId, 'oidc');
    return seeOther(next);
  } catch (error) {
    log.warn({ err: error }, 'A sign-in at the OpenID Connect provider failed');
    return seeOther(pathWith('/sign-in', { error: 'provider' }));
  }
}
