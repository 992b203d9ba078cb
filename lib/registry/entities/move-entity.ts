import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { line } from '@/lib/input';
import { findByLegalName } from '@/lib/registry/organisations/details';
import { assertNoOpenRequest, entitySubject, lockEntity, staffActionInput } from './lock-entity';
import { tellOwners } from './tell-owners';

export const moveInput = staffActionInput.extend({ legalName: line('Enter the legal name of the new organisation.') });

/** Gives an entity, with its history, to another organisation. Its metadata changes only by a request. */
export function moveEntity(actor: Actor, { entityKey, legalName, reason }: z.infer<typeof moveInput>): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'entity.move');
    const target = await findByLegalName(tx, legalName);
    if (!target) throw invalidField('legalName', 'No organisation has this legal name.');
    const entity = await lockEntity(tx, actor, 'entity.move', entityKey, target.id);
    if (target.id === entity.organisationId)
      throw invalidField('legalName', 'This organisation already owns the entity.');
    await assertNoOpenRequest(tx, entity);

    const moved = await tx.entity.update({
      where: { key: entityKey },
      data: { organisationId: target.id, idpSlot: null },
    });
    await audit(tx, actor, 'entity.moved', {
      ...entitySubject(moved),
      before: { organisation: entity.organisation.legalName, organisationId: entity.organisationId },
      after: { organisation: target.legalName, organisationId: target.id, reason },
    });
    const subject = (name: string): string => `${name} now belongs to ${target.legalName}`;
    for (const side of [entity, moved]) await tellOwners(tx, side, { subject, body: `Reason: ${reason}` });
  });
}
