import { headers } from 'next/headers';
import { userAgent } from 'next/server';

/** Such as "Firefox on Windows", by which people tell their sessions apart. */
export async function currentDevice(): Promise<string> {
  const { browser, os } = userAgent({ headers: await headers() });
  return [browser.name, os.name].filter(Boolean).join(' on ').slice(0, 100);
}
