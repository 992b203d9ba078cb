import type { DocumentKind, Paperwork } from '@/lib/compliance/model/paperwork';

/** The organisation's own documents that the profile asks for, given the proof that it chose. */
export function neededDocuments(paperwork: Paperwork, proofKind: string | null): DocumentKind[] {
  return paperwork.documents.filter((kind) => {
    const proofs = paperwork.proofs.filter((proof) => proof.document === kind.id);
    return kind.owner === 'organisation' && (proofs.length === 0 || proofs.some((proof) => proof.id === proofKind));
  });
}

/** The kind of the document for a change of name, where the profile has none for it. */
export const plainProof = 'proof-of-name';

/** Every kind of document that proves a legal name. */
export function proofDocuments({ proofs }: Paperwork): string[] {
  return [plainProof, ...proofs.flatMap(({ document }) => document ?? [])];
}
