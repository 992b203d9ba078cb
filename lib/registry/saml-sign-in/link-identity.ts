import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { db, transaction } from '@/lib/db/client';
import { id } from '@/lib/input';
import { queueMail } from '@/lib/mail/queue-mail';
import { parseStored } from '@/lib/registry/parse-stored';
import { type Arrival, beginExchange, type Onward } from '@/lib/saml/exchange';
import { failed } from './failures';
import { identify, publishedIdp } from './identify';

export const linkInput = z.object({ entityKey: id });
const exchangeData = z.object({ entityKey: id, userId: id });

/** The person must authenticate again, so that on a shared computer they do not link whoever used it before. */
export async function beginLink(actor: Actor, input: z.infer<typeof linkInput>, browser: string): Promise<string> {
  const { idp } = await publishedIdp(db(), input.entityKey);
  const data = { entityKey: input.entityKey.toLowerCase(), userId: actor.id };
  return beginExchange({ purpose: 'link', idp, data, browser, forceAuthn: true });
}

export function finishLink(arrival: Arrival): Promise<Onward> {
  const { actor, exchange } = arrival;
  const { entityKey, userId } = parseStored(exchangeData, exchange.data);
  const back = { next: '/account' };
  return transaction(async (tx) => {
    if (actor?.id !== userId) return failed('signed-out', back);
    const person = await identify(tx, entityKey, arrival);
    if (typeof person === 'string') return failed(person, back);
    const digests = person.identities.map(({ digest }) => digest);
    const others = { digest: { in: digests }, userId: { not: userId } };
    if (await tx.linkedIdentity.count({ where: others })) return failed('taken', back);

    const [best] = person.identities;
    const { count } = await tx.linkedIdentity.createMany({
      data: { userId, entityKey, ...best },
      skipDuplicates: true,
    });
    if (count === 0)
      return (await tx.linkedIdentity.count({ where: others })) ? failed('taken', back) : { goTo: '/account' };
    // The event names no entity, so that it stays out of the timeline that the provider's owners read.
    await audit(tx, actor, 'identity.linked', {
      personId: userId,
      after: { entityID: exchange.idp.entityID, identifier: best.kind },
    });
    await queueMail(tx, {
      to: actor.email,
      subject: 'An identity provider was linked to your account',
      body: `An identity at ${person.idpName} can now sign in to your account. If you did not link it, unlink it and sign out everywhere.`,
      path: '/account',
    });
    return { goTo: '/account' };
  });
}
