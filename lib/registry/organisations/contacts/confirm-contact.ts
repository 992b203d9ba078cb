import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import { transaction } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { lockOrganisation } from '../lock-organisation';
import { findContactLink } from './find-contact-link';

export const confirmContactInput = z.object({ token: z.string().max(200) });

/** The token is the authority. Using it again changes nothing. */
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
