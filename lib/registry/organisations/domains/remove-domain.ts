import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { lockFor } from '../lock-organisation';

export const removeDomainInput = z.object({ domainId: id });

export function removeDomain(actor: Actor, { domainId }: z.infer<typeof removeDomainInput>): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: domainId };
    const { organisationId, name } = found(await tx.domain.findUnique({ where }), 'domain');
    await lockFor(tx, actor, 'organisation.act', organisationId);

    const { count } = await tx.domain.deleteMany({ where });
    if (count > 0) await audit(tx, actor, 'domain.removed', { organisationId, before: { domain: name } });
  });
}
