import type { NextRequest } from 'next/server';
import { z } from 'zod';
import { ownCookie } from '@/lib/auth/cookie';
import { currentDevice } from '@/lib/sign-in/device';
import { finishOidc, oidcAttempt } from '@/lib/sign-in/oidc';
import { openSession } from '@/lib/sign-in/open-session';
import { unseal } from '@/lib/auth/seal';
import { transaction } from '@/lib/db/client';
import { log } from '@/lib/log';
import { seeOther } from '@/lib/web/onward';
import { pathWith } from '@/lib/web/page';

export async function GET(request: NextRequest): Promise<Response> {
  const spent = { ...(await ownCookie('oidc')), value: '', maxAge: 0 };
  try {
    const sealed = request.cookies.get(spent.name)?.value ?? '';
    const { next, ...attempt } = await unseal('oidc', sealed, oidcAttempt.extend({ next: z.string() }));
    const outcome = await finishOidc(request.nextUrl.search, attempt);
    if ('problem' in outcome) return seeOther({ goTo: pathWith('/sign-in', { error: outcome.problem, next }) });
    const session = { userId: outcome.userId, method: 'oidc', device: await currentDevice() } as const;
    return seeOther({ goTo: next, cookies: [spent, await transaction((tx) => openSession(tx, session))] });
  } catch (error) {
    log.warn({ err: error }, 'A sign-in at the OpenID Connect provider failed');
    return seeOther({ goTo: pathWith('/sign-in', { error: 'provider' }) });
  }
}
