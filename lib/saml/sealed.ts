import { decode, encode } from 'next-auth/jwt';
import { secret } from '@/lib/auth/secret';

/** Encrypts plain JSON under the portal's secret, for one use, as text that is safe in a URL. */
export async function seal(value: unknown, use: string, seconds: number): Promise<string> {
  return encode({ token: { value }, secret: await secret(), salt: `fedreg.${use}`, maxAge: seconds });
}

/** Undefined where it has expired, or was sealed for another use or under another secret. */
export async function unseal<Value>(sealed: string, use: string): Promise<Value | undefined> {
  const token = await decode({ token: sealed, secret: await secret(), salt: `fedreg.${use}` }).catch(() => null);
  return token?.value as Value | undefined;
}

/** It opens for two minutes, and only with that browser's token, which the portal does not keep. */
export function sealForBrowser(value: unknown, browser: string): Promise<string> {
  return seal(value, `browser.${browser}`, 120);
}

export function openForBrowser<Value>(sealed: string, browser: string): Promise<Value | undefined> {
  return unseal(sealed, `browser.${browser}`);
}
