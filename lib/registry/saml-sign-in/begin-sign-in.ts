import { z } from 'zod';
import { localPath } from '@/lib/auth/local-path';
import { db } from '@/lib/db/client';
import { id, text } from '@/lib/input';
import { beginExchange } from '@/lib/saml/exchange';
import { publishedIdp } from './published-idp';

export const signInInput = z.object({ entityKey: id, next: text(2000).optional() });

/** Anyone may. The deep link stays with us, and is not sent to the identity provider. */
export async function beginSignIn(input: z.infer<typeof signInInput>, browser: string): Promise<string> {
  const { idp } = await publishedIdp(db(), input.entityKey);
  const data = { entityKey: input.entityKey.toLowerCase(), next: localPath(input.next) };
  return beginExchange({ purpose: 'sign-in', idp, data, browser });
}
