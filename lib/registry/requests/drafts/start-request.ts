import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { id } from '@/lib/input';
import { emptyForm } from './draft-form';

export const startRequestInput = z.object({ organisationId: id });

/** Starts the draft of a new entity. Returns the request's id. */
export function startRequest(actor: Actor, { organisationId }: z.infer<typeof startRequestInput>): Promise<string> {
  return transaction(async (tx) => {
    authorise(actor, 'organisation.act', organisationId);
    // Pressing the button again leads back to a draft that was never touched.
    const untouched = await tx.request.findFirst({
      where: { entity: { organisationId }, kind: 'new', status: 'draft', draftVersion: 0 },
      select: { id: true },
    });
    if (untouched) return untouched.id;

    const { key: entityKey } = await tx.entity.create({ data: { organisationId } });
    const request = await tx.request.create({ data: { entityKey, openFor: entityKey, draftForm: { ...emptyForm } } });
    await audit(tx, actor, 'request.created', {
      organisationId,
      entityKey,
      requestId: request.id,
      after: { status: request.status },
    });
    return request.id;
  });
}
