import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';
import { lockHolder } from './lock-holder';

export const removeDocumentInput = z.object({ documentId: id });

/** Removes a document. Revisions that were submitted with it keep it. */
export function removeDocument(actor: Actor, { documentId }: z.infer<typeof removeDocumentInput>): Promise<void> {
  return transaction(async (tx) => {
    const document = found(
      await tx.document.findUnique({ where: { id: documentId }, omit: { content: true } }),
      'document',
    );
    const holder = await lockHolder(tx, actor, document.organisationId, document.requestId);

    const { count } = await tx.document.updateMany({
      where: { id: documentId, removedAt: null },
      data: { removedAt: new Date() },
    });
    const { kind, subject, fileName, sha256 } = document;
    if (count > 0)
      await audit(tx, actor, 'document.removed', { ...holder, before: { kind, subject, fileName, sha256 } });
  });
}
