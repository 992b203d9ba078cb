import type { Transaction } from '@/lib/db/client';
import type { ContactSummary } from '@/lib/metadata/entity/summary';
import { type ContactAddress, contactAddresses } from './contact-addresses';

export interface ConfirmedAddress {
  email: string;
  confirmedAt: Date;
}

export interface ContactState extends ContactAddress {
  confirmedAt: Date | null;
  /** When the last link that still works was sent. */
  askedAt: Date | null;
}

/** Each with the date of its last confirmation. */
export async function confirmedAddresses(tx: Transaction, organisationId: string): Promise<ConfirmedAddress[]> {
  const groups = await tx.contactLink.groupBy({
    by: 'email',
    where: { organisationId },
    _max: { confirmedAt: true },
    orderBy: { email: 'asc' },
  });
  return groups.flatMap(({ email, _max: { confirmedAt } }) => (confirmedAt ? { email, confirmedAt } : []));
}

/** Where each address of these contacts stands. */
export async function contactStates(
  tx: Transaction,
  organisationId: string,
  contacts: ContactSummary[],
): Promise<ContactState[]> {
  const confirmed = await confirmedAddresses(tx, organisationId);
  const open = await tx.contactLink.findMany({
    where: { organisationId, expires: { gt: new Date() } },
    orderBy: { createdAt: 'desc' },
  });
  return contactAddresses(contacts).map((contact) => ({
    ...contact,
    confirmedAt: confirmed.find(({ email }) => email === contact.email)?.confirmedAt ?? null,
    askedAt: open.find(({ email }) => email === contact.email)?.createdAt ?? null,
  }));
}
