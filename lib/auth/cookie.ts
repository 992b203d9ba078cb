import { db } from '@/lib/db/client';

export interface OwnCookie {
  name: string;
  secure: boolean;
  httpOnly: true;
  sameSite: 'lax';
  path: '/';
}

/** Under https the name starts with __Host-, which keeps a sibling host from planting such a cookie. */
export async function ownCookie(purpose: string): Promise<OwnCookie> {
  const federation = await db().federation.findFirst({ select: { baseUrl: true } });
  const secure = federation?.baseUrl.startsWith('https:') ?? false;
  return { name: `${secure ? '__Host-' : ''}fedreg.${purpose}`, secure, httpOnly: true, sameSite: 'lax', path: '/' };
}
