import { cookies } from 'next/headers';
import { cache } from 'react';
import type { Actor } from '@/lib/auth/actor';
import { ownCookie } from '@/lib/auth/cookie';
import { findSession, type OpenSession } from '@/lib/auth/sessions';

/** The session, even if it still waits for its second factor. */
export const currentSession = cache(async (): Promise<OpenSession | null> => {
  const jar = await cookies();
  const token = jar.get((await ownCookie('session')).name)?.value;
  return token ? findSession(token) : null;
});

export async function currentActor(): Promise<Actor | null> {
  const session = await currentSession();
  return session && !session.due ? session.person : null;
}
