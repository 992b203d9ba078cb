import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { limit } from '@/lib/auth/rate-limit';
import { transaction } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { id, text } from '@/lib/input';
import { inspectFile } from '@/lib/registry/organisations/documents/inspect-file';
import type { DocumentInfo } from '@/lib/registry/organisations/documents/list-documents';
import { getProfile } from '@/lib/registry/settings/get-federation';
import { lockHolder } from './lock-holder';

export const addDocumentInput = z.object({
  organisationId: id,
  requestId: id.nullable().default(null),
  kind: z.string(),
  subject: text(1024).default(''),
  file: z.file('Choose a file.'),
});

/** Replaces the document of the same kind and subject, if there is one. */
export async function addDocument(
  actor: Actor,
  { file, ...slot }: z.infer<typeof addDocumentInput>,
): Promise<DocumentInfo> {
  await limit('uploads', actor.id);
  return transaction(async (tx) => {
    const holder = await lockHolder(tx, actor, slot.organisationId, slot.requestId);
    const { paperwork } = await getProfile(tx);
    const owner = slot.requestId ? 'request' : 'organisation';
    if (!paperwork.documents.some((kind) => kind.id === slot.kind && kind.owner === owner)) {
      throw invalidField('kind', 'The federation does not ask for this kind of document here.');
    }
    const inspected = await inspectFile(file);

    const described = { kind: true, subject: true, fileName: true, sha256: true } as const;
    const [replaced] = await tx.document.updateManyAndReturn({
      where: { ...slot, removedAt: null },
      data: { removedAt: new Date() },
      select: described,
    });
    const { id, size, ...added } = await tx.document.create({
      data: { ...slot, ...inspected, uploadedById: actor.id },
      select: { ...described, id: true, size: true },
    });
    await audit(tx, actor, 'document.added', { ...holder, before: replaced, after: added });
    return { id, size, ...added };
  });
}
