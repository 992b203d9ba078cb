import { z } from 'zod';
import { localPath } from '@/lib/auth/local-path';
import { db, transaction } from '@/lib/db/client';
import { id, text } from '@/lib/input';
import { parseStored } from '@/lib/registry/parse-stored';
import { type Arrival, beginExchange, type Onward } from '@/lib/saml/exchange';
import { openSession } from '@/lib/sign-in/open-session';
import { failed } from './failures';
import { identify, publishedIdp } from './identify';

export const signInInput = z.object({ entityKey: id, next: text(2000).optional() });
const exchangeData = z.object({ entityKey: id, next: z.string() });

/** Needs no session. The page to return to stays in the portal, and is not sent to the identity provider. */
export async function beginSignIn(input: z.infer<typeof signInInput>, browser: string): Promise<string> {
  const { idp } = await publishedIdp(db(), input.entityKey);
  const data = { entityKey: input.entityKey.toLowerCase(), next: localPath(input.next) };
  return beginExchange({ purpose: 'sign-in', idp, data, browser });
}

export function finishSignIn(arrival: Arrival): Promise<Onward> {
  const { entityKey, next } = parseStored(exchangeData, arrival.exchange.data);
  return transaction(async (tx) => {
    const person = await identify(tx, entityKey, arrival);
    if (typeof person === 'string') return failed(person, { next });
    for (const { digest } of person.identities) {
      const [link] = await tx.linkedIdentity.updateManyAndReturn({
        where: { digest },
        data: { lastUsedAt: new Date() },
      });
      if (link)
        return {
          goTo: next,
          cookies: [await openSession(tx, { userId: link.userId, method: 'saml', device: arrival.device })],
        };
    }
    return failed('unknown', { next });
  });
}
