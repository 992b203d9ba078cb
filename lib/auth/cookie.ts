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

/** __Host- keeps a sibling host from planting one. */
export function cookieName(name: string, secure: boolean): string {
  return `${secure ? '__Host-' : ''}fedreg.${name}`;
}

export function portalCookie(baseUrl: string, name: string, value: string, maxAge: number): Cookie {
  const secure = baseUrl.startsWith('https:');
  return { name: cookieName(name, secure), value, httpOnly: true, sameSite: 'lax', path: '/', secure, maxAge };
}
