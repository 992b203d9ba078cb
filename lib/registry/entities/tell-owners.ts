import type { Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { queueMail } from '@/lib/mail/queue-mail';

export interface EntityNotice {
  /** Completes "Example University …". */
  news: string;
  words: string;
  /** Below the entity's own page. */
  page?: string;
  /** With a key, it is sent only once. */
  once?: string;
}

/** Mails the representatives of the entity's organisation. What nobody could be told does not count as said. */
export async function tellOwners(tx: Transaction, entity: Entity, notice: EntityNotice): Promise<void> {
  const { key, organisationId, name, entityID } = entity;
  const owners = await tx.user.findMany({ where: { memberships: { some: { organisationId } } } });
  if (owners.length === 0) return;
  if (notice.once) {
    const { count } = await tx.reminder.createMany({ data: { key: `${key} ${notice.once}` }, skipDuplicates: true });
    if (count === 0) return;
  }
  const subject = `${name || entityID} ${notice.news}`;
  const body = `${subject}.\n\nentityID: ${entityID}\n\n${notice.words}`;
  for (const { email } of owners)
    await queueMail(tx, { to: email, subject, body, path: `/entities/${key}${notice.page ?? ''}` });
}
