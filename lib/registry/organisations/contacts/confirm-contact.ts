import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { type Transaction, transaction } from '@/lib/db/client';
import type { ContactLink } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { lockOrganisation } from '../lock-organisation';

/** Null for a token that is wrong or has expired. */
export function findContactLink(
  tx: Transaction,
  token: string,
): Promise<(ContactLink & { organisation: { legalName: string } }) | null> {
  return tx.contactLink.findUnique({
    where: { tokenHash: sha256(token), expires: { gt: new Date() } },
    include: { organisation: { select: { legalName: true } } },
  });
}

export const confirmContactInput = z.object({ token: z.string().max(200) });

/** The token is all that is needed. Using it again changes nothing. */
export function confirmContact({ token }: z.infer<typeof confirmContactInput>): Promise<void> {
  return transaction(async (tx) => {
    const link = await findContactLink(tx, token);
    if (!link) throw new Refusal('not-found', 'This link is wrong or has expired. Ask the organisation for a new one.');
    const { id, organisationId } = link;
    await lockOrganisation(tx, organisationId);

    const { count } = await tx.contactLink.updateMany({
      where: { id, confirmedAt: null },
      data: { confirmedAt: new Date() },
    });
    if (count > 0) await audit(tx, null, 'contact.confirmed', { organisationId, after: { link: id } });
  });
}
