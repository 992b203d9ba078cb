import type { Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { isFirstTime, representativesOf, tell } from '@/lib/mail/tell';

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
  const owners = representativesOf(organisationId);
  if ((await tx.user.count({ where: owners })) === 0) return;
  if (notice.once && !(await isFirstTime(tx, `${key} ${notice.once}`))) return;
  const subject = `${name || entityID} ${notice.news}`;
  const body = `${subject}.\n\nentityID: ${entityID}\n\n${notice.words}`;
  await tell(tx, null, owners, { subject, body, path: `/entities/${key}${notice.page ?? ''}` });
}
