import { z } from 'zod';
import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { id } from '@/lib/input';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { lockOrganisation } from './lock-organisation';

export const chooseProofInput = z.object({ organisationId: id, proofKind: z.string() });

export function chooseProof(
  actor: Actor,
  { organisationId, proofKind }: z.infer<typeof chooseProofInput>,
): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'organisation.act', organisationId);
    const { paperwork } = await getProfile(tx);
    if (!paperwork.proofs.some((proof) => proof.id === proofKind))
      throw invalidField('proofKind', 'Choose one of the listed proofs.');
    const organisation = await lockOrganisation(tx, organisationId);
    const changed = changes({ proofKind: organisation.proofKind }, { proofKind });
    if (!changed) return;

    await tx.organisation.update({ where: { id: organisationId }, data: { proofKind } });
    await audit(tx, actor, 'organisation.changed', { organisationId, ...changed });
  });
}
