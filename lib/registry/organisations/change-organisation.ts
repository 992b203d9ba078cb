import type { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { id } from '@/lib/input';
import { detailsInput, explainTakenName } from './details';
import { nameNeedsReview, rename } from './legal-name';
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

    if (details.legalName !== legalName) {
      if (await nameNeedsReview(tx, organisationId)) {
        throw invalidField(
          'legalName',
          'The federation relies on this legal name. Ask for a change of name, with new proof.',
        );
      }
      await rename(tx, organisationId, details.legalName);
    }
    await tx.organisation.update({ where: { id: organisationId }, data: { website: details.website } });
    await audit(tx, actor, 'organisation.changed', { organisationId, ...changed });
  }).catch(explainTakenName);
}
