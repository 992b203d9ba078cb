import type { Paperwork } from '@/lib/compliance/model/paperwork';

/** The kind of the document for a change of name, where the profile has none for it. */
export const plainProof = 'proof-of-name';

/** Every kind of document that proves a legal name. */
export function proofDocuments({ proofs }: Paperwork): string[] {
  return [plainProof, ...proofs.flatMap(({ document }) => document ?? [])];
}
