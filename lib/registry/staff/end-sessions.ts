import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { findPerson, lockOut, type PersonInput } from './person';

export function endSessions(actor: Actor, input: PersonInput): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const person = await findPerson(tx, input.person);
    await audit(tx, actor, 'sessions.ended', {
      personId: person.id,
      before: await lockOut(tx, person),
      after: { sessions: 0, tokens: 0, identities: 0 },
    });
  });
}
