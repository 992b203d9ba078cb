import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import type { UndeliveredEmail } from '@/lib/db/generated/client';
import { id } from '@/lib/input';
import { type Page, pageNumber, pageRange, pageSize } from '@/lib/registry/page';

export const keptDays = 30;

export const undeliveredFilter = z.object({ page: pageNumber });

export function countUndeliveredEmails(actor: Actor): Promise<number> {
  authorise(actor, 'registry.view');
  return db().undeliveredEmail.count();
}

export async function listUndeliveredEmails(
  actor: Actor,
  { page }: z.infer<typeof undeliveredFilter>,
): Promise<Page<UndeliveredEmail>> {
  const total = await countUndeliveredEmails(actor);
  const items = await db().undeliveredEmail.findMany({
    orderBy: [{ givenUpAt: 'desc' }, { id: 'asc' }],
    ...pageRange(page),
  });
  return { items, total };
}

export const dismissEmailsInput = z.object({
  emailIds: z.array(id).max(pageSize, `Dismiss at most ${pageSize} emails at a time.`),
});

export function dismissEmails(actor: Actor, { emailIds }: z.infer<typeof dismissEmailsInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'email.dismiss');
    const { count } = await tx.undeliveredEmail.deleteMany({ where: { id: { in: emailIds } } });
    if (count > 0) await audit(tx, actor, 'email.dismissed', { after: { count } });
  });
}

export async function deleteOldUndeliveredEmails(): Promise<void> {
  await db().undeliveredEmail.deleteMany({
    where: { givenUpAt: { lt: new Date(Date.now() - keptDays * 86_400_000) } },
  });
}
