import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { findPerson, type PersonInput } from './find-person';

/** Signs someone out everywhere, and voids what an intruder could have left: tokens, unused links, linked identities. */
export function endSessions(actor: Actor, input: PersonInput): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const person = await findPerson(tx, input.person);

    const { count } = await tx.session.deleteMany({ where: { userId: person.id } });
    await tx.signInToken.deleteMany({ where: { email: person.email } });
    const tokens = await tx.apiToken.deleteMany({ where: { userId: person.id } });
    const identities = await tx.linkedIdentity.deleteMany({ where: { userId: person.id } });
    await audit(tx, actor, 'sessions.ended', {
      personId: person.id,
      before: { sessions: count, tokens: tokens.count, identities: identities.count },
      after: { sessions: 0, tokens: 0, identities: 0 },
    });
  });
}
