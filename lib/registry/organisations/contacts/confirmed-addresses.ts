import type { Transaction } from '@/lib/db/client';
import { email } from '@/lib/input';
import type { ContactSummary } from '@/lib/metadata/entity/summary';

export interface ContactAddress {
  email: string;
  /** The types of the contacts that give it. */
  types: string[];
}

/** Each address once, in lower case and without `mailto:`. What is not one plain address is left out. */
export function contactAddresses(contacts: ContactSummary[]): ContactAddress[] {
  const types = new Map<string, Set<string>>();
  for (const contact of contacts) {
    for (const written of contact.emails) {
      const address = email.safeParse(written.replace(/^mailto:/i, '').replace(/\?.*/, '')).data;
      if (address) types.set(address, (types.get(address) ?? new Set<string>()).add(contact.type));
    }
  }
  return [...types].map(([address, given]) => ({ email: address, types: [...given] }));
}

export interface ConfirmedAddress {
  email: string;
  confirmedAt: Date;
}

export interface ContactState extends ContactAddress {
  confirmedAt: Date | null;
  /** When the last link that still works was sent. */
  askedAt: Date | null;
}

/** Each address comes with the date of its last confirmation. */
export async function confirmedAddresses(tx: Transaction, organisationId: string): Promise<ConfirmedAddress[]> {
  const groups = await tx.contactLink.groupBy({
    by: 'email',
    where: { organisationId },
    _max: { confirmedAt: true },
    orderBy: { email: 'asc' },
  });
  return groups.flatMap(({ email, _max: { confirmedAt } }) => (confirmedAt ? { email, confirmedAt } : []));
}

/** Whether each address of these contacts is confirmed, or has been asked to confirm. */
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
