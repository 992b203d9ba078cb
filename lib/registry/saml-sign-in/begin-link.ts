import { z } from 'zod';
import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { id } from '@/lib/input';
import { beginExchange } from '@/lib/saml/exchange';
import { publishedIdp } from './published-idp';

export const linkInput = z.object({ entityKey: id });

/** The person must authenticate anew, so that on a shared computer they do not link whoever used it before. */
export async function beginLink(actor: Actor, input: z.infer<typeof linkInput>, browser: string): Promise<string> {
  const { idp } = await publishedIdp(db(), input.entityKey);
  const data = { entityKey: input.entityKey.toLowerCase(), userId: actor.id };
  return beginExchange({ purpose: 'link', idp, data, browser, forceAuthn: true });
}
