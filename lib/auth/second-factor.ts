import { randomBytes } from 'node:crypto';
import { Secret, TOTP } from 'otpauth';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import type { Actor } from './actor';

export async function mustHaveSecondFactor({ roles }: Actor): Promise<boolean> {
  return roles.length > 0 && (await db().federation.count({ where: { secondFactorRequired: true } })) > 0;
}

/** In base32, with the address that an authenticator app takes. */
export function newTotpSecret(issuer: string, label: string): { secret: string; uri: string } {
  const totp = new TOTP({ issuer, label, secret: new Secret({ size: 20 }) });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The period that a code is for, or null. One period before and after now counts too, for clocks that are off. */
export function stepOf(secret: string, code: string): number | null {
  const [totp, token, timestamp] = [new TOTP({ secret }), code.replace(/\s/g, ''), Date.now()];
  const offset = /^\d{6}$/.test(token) ? totp.validate({ token, timestamp, window: 1 }) : null;
  return offset === null ? null : totp.counter({ timestamp }) + offset;
}

/** With 80 random bits each, a plain digest protects them. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: 10 }, () =>
    randomBytes(10)
      .toString('hex')
      .replace(/.{5}(?=.)/g, '$&-'),
  );
}

export function recoveryDigest(code: string): string {
  return sha256(code.toLowerCase().replace(/[\s-]/g, ''));
}
