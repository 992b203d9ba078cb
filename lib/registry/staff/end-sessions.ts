import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { email } from '@/lib/input';

export const endSessionsInput = z.object({ person: email });

/** Signs someone out everywhere, and voids the links that they have not used yet. */
export function endSessions(actor: Actor, input: z.infer<typeof endSessionsInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const person = await tx.user.findUnique({ where: { email: input.person } });
    if (!person) throw invalidField('person', 'Nobody with this address has an account.');

    const { count } = await tx.session.deleteMany({ where: { userId: person.id } });
    await tx.signInToken.deleteMany({ where: { email: person.email } });
    await audit(tx, actor, 'sessions.ended', {
      personId: person.id,
      before: { sessions: count },
      after: { sessions: 0 },
    });
  });
}
