import type { Transaction } from '@/lib/db/client';
import type { ContactLink } from '@/lib/db/generated/client';
import { sha256 } from '@/lib/digest';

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
