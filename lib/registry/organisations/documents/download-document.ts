import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db, transaction } from '@/lib/db/client';
import type { Document } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';

export async function downloadDocument(actor: Actor, id: string): Promise<Document> {
  const { organisationId, kind, sha256 } = found(
    await db().document.findUnique({ where: { id }, omit: { content: true } }),
    'document',
  );
  authorise(actor, 'organisation.view', organisationId);
  await transaction((tx) => audit(tx, actor, 'document.downloaded', { organisationId, after: { kind, sha256 } }));
  return db().document.findUniqueOrThrow({ where: { id } });
}
