import { openSession } from '@/lib/sign-in/open-session';
import { transaction } from '@/lib/db/client';
import type { Arrival, Onward } from '@/lib/saml/exchange';
import { failed } from './failures';
import { identify } from './identify';

export function finishSignIn(arrival: Arrival): Promise<Onward> {
  const { entityKey, next } = arrival.exchange.data as { entityKey: string; next: string };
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
