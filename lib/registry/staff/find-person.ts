import { z } from 'zod';
import type { Transaction } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';
import { invalidField } from '@/lib/errors';
import { email } from '@/lib/input';

export const personInput = z.object({ person: email });
export type PersonInput = z.infer<typeof personInput>;

export async function findPerson(tx: Transaction, address: string): Promise<User> {
  const person = await tx.user.findUnique({ where: { email: address } });
  if (!person) throw invalidField('person', 'Nobody with this address has an account.');
  return person;
}
