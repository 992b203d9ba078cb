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
