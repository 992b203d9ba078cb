import type { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { type Transaction, transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { queueMail } from '@/lib/mail/queue-mail';
import { findPerson, lockOut, type PersonInput } from '@/lib/registry/staff/person';
import { spendCode } from './give-second-factor';
import type { codeInput } from './set-up-second-factor';

/** A null actor is the operator at a shell. Removing another person's factor also signs that person out. */
export async function removeFactorOf(tx: Transaction, actor: Actor | null, address: string): Promise<void> {
  const { id: userId, email } = await findPerson(tx, address);
  const { count } = await tx.secondFactor.deleteMany({ where: { userId } });
  if (count === 0) throw invalidField('person', 'This person has no second factor.');
  if (actor?.id !== userId) await lockOut(tx, { id: userId, email });
  await tx.apiToken.updateMany({ where: { userId }, data: { secondFactor: false } });
  await audit(tx, actor, 'second-factor.removed', { personId: userId });
  const body = `${actor?.email ?? 'The operator'} removed the second factor of your account. If you did not ask for that, tell an admin at once.`;
  await queueMail(tx, { to: email, subject: 'Your second factor was removed', body, path: '/account' });
}

export async function removeSecondFactor(actor: Actor, { code }: z.infer<typeof codeInput>): Promise<void> {
  await spendCode(actor, code);
  await transaction((tx) => removeFactorOf(tx, actor, actor.email));
}

export function resetSecondFactor(actor: Actor, { person }: PersonInput): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    if (person === actor.email)
      throw invalidField('person', 'Remove your own second factor on your account page, with a code.');
    await removeFactorOf(tx, actor, person);
  });
}
