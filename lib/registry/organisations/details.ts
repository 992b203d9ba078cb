import { z } from 'zod';
import type { Transaction } from '@/lib/db/client';
import type { Organisation, User } from '@/lib/db/generated/client';
import { isDuplicate } from '@/lib/db/is-duplicate';
import { invalidField } from '@/lib/errors';
import { line, webUrl } from '@/lib/input';

/** Equal for two spellings of a legal name that differ only in case, spacing and punctuation. */
export function nameKey(legalName: string): string {
  return legalName
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

const nameAdvice = 'Enter the legal name of the organisation.';

export const detailsInput = z.object({
  legalName: line(nameAdvice).refine(nameKey, nameAdvice),
  website: z
    .string()
    .transform((value) => (/^\s*[^\s:/]+\.[^\s:/]+(\/|\s*$)/.test(value) ? `https://${value.trim()}` : value))
    .pipe(webUrl),
});

export function explainTakenName(error: unknown): never {
  if (!isDuplicate(error)) throw error;
  throw invalidField(
    'legalName',
    'An organisation with this name is already registered. Ask its representative, or the federation.',
  );
}

/** Ignores case, spacing and punctuation. */
export function findByLegalName(tx: Transaction, legalName: string): Promise<Organisation | null> {
  return tx.organisation.findFirst({ where: { name: { key: nameKey(legalName) } } });
}

/** Whether an entity is registered or under review in this name, or a change of it is under review. */
export async function nameNeedsReview(tx: Transaction, organisationId: string): Promise<boolean> {
  const requests = await tx.request.count({
    where: { entity: { organisationId }, status: { in: ['submitted', 'approved', 'released', 'published'] } },
  });
  return requests > 0 || (await tx.nameChange.count({ where: { organisationId, outcome: 'waiting' } })) > 0;
}

/** The organisation must be locked. A name that is taken fails as a duplicate. */
export async function rename(tx: Transaction, organisationId: string, legalName: string): Promise<void> {
  await tx.organisationName.update({ where: { organisationId }, data: { key: nameKey(legalName) } });
  await tx.organisation.update({ where: { id: organisationId }, data: { legalName } });
}

export type Person = Pick<User, 'id' | 'email'>;
export const person = { select: { id: true, email: true } };
