import { audit } from '@/lib/audit/audit';
import { transaction } from '@/lib/db/client';
import { queueMail } from '@/lib/mail/queue-mail';
import type { Arrival, Onward } from '@/lib/saml/exchange';
import { failed } from './failures';
import { identify } from './identify';

export function finishLink(arrival: Arrival): Promise<Onward> {
  const { actor, exchange } = arrival;
  const { entityKey, userId } = exchange.data as { entityKey: string; userId: string };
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
