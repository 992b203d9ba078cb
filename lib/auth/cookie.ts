import { db, type Transaction } from '@/lib/db/client';

/** A cookie that scripts cannot read, and that another site's POST does not bring. */
export interface Cookie {
  name: string;
  value: string;
  httpOnly: true;
  sameSite: 'lax';
  path: '/';
  secure: boolean;
  maxAge: number;
}

/** Under https the name starts with __Host-, which keeps a sibling host from planting such a cookie. */
export async function ownCookie(purpose: string, tx: Transaction = db()): Promise<Omit<Cookie, 'value' | 'maxAge'>> {
  const federation = await tx.federation.findFirst({ select: { baseUrl: true } });
  const secure = federation?.baseUrl.startsWith('https:') ?? false;
  return { name: `${secure ? '__Host-' : ''}fedreg.${purpose}`, secure, httpOnly: true, sameSite: 'lax', path: '/' };
}
