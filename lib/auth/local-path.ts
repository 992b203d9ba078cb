/** Where to go after sign-in: the given path if it stays on this portal, otherwise the person's start page. */
export function localPath(target: string | null | undefined): string {
  const origin = 'http://portal.invalid';
  const url = target?.startsWith('/') && URL.canParse(target, origin) ? new URL(target, origin) : undefined;
  return url?.origin === origin && !url.pathname.startsWith('//') ? url.pathname + url.search : '/start';
}
