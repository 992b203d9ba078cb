import { decode, encode } from 'next-auth/jwt';
import type { z } from 'zod';
import { secret } from './secret';

/** Encrypts a value under the installation's secret. It can be decrypted only for the same purpose, until it expires. */
export async function seal(purpose: string, value: unknown, seconds: number): Promise<string> {
  return encode({ token: { value }, secret: await secret(), salt: `fedreg.${purpose}`, maxAge: seconds });
}

/** Throws for what was altered, has expired, or was sealed under another secret. */
export async function unseal<Value>(purpose: string, sealed: string, schema: z.ZodType<Value>): Promise<Value> {
  const token = await decode({ token: sealed, secret: await secret(), salt: `fedreg.${purpose}` });
  if (!token) throw new Error('Nothing is sealed here.');
  return schema.parse(token.value);
}
