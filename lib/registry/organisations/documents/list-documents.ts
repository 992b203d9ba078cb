import type { Transaction } from '@/lib/db/client';
import type { Document } from '@/lib/db/generated/client';

export type DocumentInfo = Pick<Document, 'id' | 'kind' | 'subject' | 'fileName' | 'size' | 'sha256'>;

/** The documents on file for a request or, where `requestId` is null, for the organisation itself. */
export function listDocuments(
  tx: Transaction,
  organisationId: string,
  requestId: string | null,
): Promise<DocumentInfo[]> {
  return tx.document.findMany({
    where: { organisationId, requestId, removedAt: null },
    select: { id: true, kind: true, subject: true, fileName: true, size: true, sha256: true },
    orderBy: { id: 'asc' },
  });
}
