import type { Actor } from '@/lib/auth/actor';
import type { Transaction } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import type { Mail } from '@/lib/mail/mail';
import { queueMail } from '@/lib/mail/queue-mail';

export function representativesOf(organisationId: string): Prisma.UserWhereInput {
  return { memberships: { some: { organisationId } } };
}

/** Mails these people, but not the one who acted. */
export async function tell(
  tx: Transaction,
  actor: Actor,
  people: Prisma.UserWhereInput,
  mail: Omit<Mail, 'to'>,
): Promise<void> {
  for (const { id, email } of await tx.user.findMany({ where: people })) {
    if (id !== actor.id) await queueMail(tx, { ...mail, to: email });
  }
}
