import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { assertWaiting, lockFor } from '../lock-organisation';

export const withdrawNameChangeInput = z.object({ nameChangeId: id });

export function withdrawNameChange(
  actor: Actor,
  { nameChangeId }: z.infer<typeof withdrawNameChangeInput>,
): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: nameChangeId };
    const { organisationId, legalName } = found(await tx.nameChange.findUnique({ where }), 'change of name');
    await lockFor(tx, actor, 'organisation.act', organisationId);
    assertWaiting(await tx.nameChange.findUniqueOrThrow({ where }), 'change of name');

    await tx.nameChange.update({ where, data: { outcome: 'withdrawn', closedAt: new Date() } });
    await audit(tx, actor, 'name-change.withdrawn', { organisationId, before: { legalName } });
  });
}
