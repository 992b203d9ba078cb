import { z } from 'zod';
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
