import type { Transaction } from '@/lib/db/client';
import type { Entity } from '@/lib/db/generated/client';
import { isFirstTime, representativesOf, tell } from '@/lib/mail/tell';

export interface EntityNotice {
  /** A whole sentence about the entity with this name, without its full stop. It also opens the body. */
  subject: (name: string) => string;
  body: string;
  /** The page to link to, below the entity's own. */
  page?: string;
  /** With a key, the email is sent only once. */
  once?: string;
}

/** Emails the entity's representatives. A reminder with no recipient is not recorded, so it is sent once there is one. */
export async function tellOwners(tx: Transaction, entity: Entity, notice: EntityNotice): Promise<void> {
  const { key, organisationId, name, entityID } = entity;
  const owners = representativesOf(organisationId);
  if ((await tx.user.count({ where: owners })) === 0) return;
  if (notice.once && !(await isFirstTime(tx, `${key} ${notice.once}`))) return;
  const subject = notice.subject(name || entityID);
  const body = `${subject}.\n\nentityID: ${entityID}\n\n${notice.body}`;
  await tell(tx, null, owners, { subject, body, path: `/entities/${key}${notice.page ?? ''}` });
}
