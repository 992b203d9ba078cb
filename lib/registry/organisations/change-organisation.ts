import type { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { id } from '@/lib/input';
import { detailsInput, explainTakenName, nameNeedsReview, rename } from './details';
import { lockFor } from './lock-organisation';

export const changeOrganisationInput = detailsInput.extend({ organisationId: id });

export function changeOrganisation(
  actor: Actor,
  { organisationId, ...details }: z.infer<typeof changeOrganisationInput>,
): Promise<void> {
  return transaction(async (tx) => {
    const { legalName, website } = await lockFor(tx, actor, 'organisation.act', organisationId);
    const changed = changes({ legalName, website }, details);
    if (!changed) return;

    if (details.legalName !== legalName) {
      const advice = 'The federation relies on this legal name. Ask for a change of name, with new proof.';
      if (await nameNeedsReview(tx, organisationId)) throw invalidField('legalName', advice);
      await rename(tx, organisationId, details.legalName);
    }
    await tx.organisation.update({ where: { id: organisationId }, data: { website: details.website } });
    await audit(tx, actor, 'organisation.changed', { organisationId, ...changed });
  }).catch(explainTakenName);
}
