import type { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { type detailsInput, explainTakenName, nameKey } from './details';

/** Whoever creates an organisation represents it. Returns its id. */
export function createOrganisation(actor: Actor, details: z.infer<typeof detailsInput>): Promise<string> {
  return transaction(async (tx) => {
    const { id } = await tx.organisation.create({
      data: { ...details, name: { create: { key: nameKey(details.legalName) } } },
    });
    await tx.membership.create({ data: { organisationId: id, userId: actor.id } });
    await audit(tx, actor, 'organisation.created', { organisationId: id, after: details });
    return id;
  }).catch(explainTakenName);
}
