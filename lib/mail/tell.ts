import type { Transaction } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import type { Mail } from './mail';
import { queueMail } from './queue-mail';

export function representativesOf(organisationId: string): Prisma.UserWhereInput {
  return { memberships: { some: { organisationId } } };
}

/** Emails these people, but not the one who acted. */
export async function tell(
  tx: Transaction,
  actor: { id: string } | null,
  people: Prisma.UserWhereInput,
  mail: Omit<Mail, 'to'>,
): Promise<void> {
  for (const { id, email } of await tx.user.findMany({ where: people })) {
    if (id !== actor?.id) await queueMail(tx, { ...mail, to: email });
  }
}

/** Records a reminder, and returns whether it is new. Use it for an email that must be sent only once. */
export async function isFirstTime(tx: Transaction, key: string): Promise<boolean> {
  return (await tx.reminder.createMany({ data: { key }, skipDuplicates: true })).count > 0;
}
