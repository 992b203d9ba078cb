import type { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { id } from '@/lib/input';
import { detailsInput, explainTakenName, nameKey } from './details';
import { lockOrganisation } from './lock-organisation';

export const changeOrganisationInput = detailsInput.extend({ organisationId: id });

export function changeOrganisation(
  actor: Actor,
  { organisationId, ...details }: z.infer<typeof changeOrganisationInput>,
): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'organisation.act', organisationId);
    const { legalName, website } = await lockOrganisation(tx, organisationId);
    const changed = changes({ legalName, website }, details);
    if (!changed) return;

    const reliedOn = await tx.request.count({
      where: { entity: { organisationId }, status: { in: ['submitted', 'approved', 'released', 'published'] } },
    });
    if (details.legalName !== legalName && reliedOn > 0) {
      throw invalidField(
        'legalName',
        'The legal name cannot change while an entity is under review or registered under it.',
      );
    }
    await tx.organisation.update({
      where: { id: organisationId },
      data: { ...details, nameKey: nameKey(details.legalName) },
    });
    await audit(tx, actor, 'organisation.changed', { organisationId, ...changed });
  }).catch(explainTakenName);
}
