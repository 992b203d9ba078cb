import { seal, unseal } from '@/lib/auth/seal';

/** The value can be opened for two minutes, and only with that browser's token, which the portal does not keep. */
export function sealForBrowser(value: unknown, browser: string): Promise<string> {
  return seal(`browser.${browser}`, value, 120);
}

export function openForBrowser<Value>(sealed: string, browser: string): Promise<Value | undefined> {
  return unseal<Value>(`browser.${browser}`, sealed).catch(() => undefined);
}
