import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import type { Document } from '@/lib/db/generated/client';
import { found } from '@/lib/errors';

export async function downloadDocument(actor: Actor, id: string): Promise<Document> {
  const { organisationId } = found(
    await db().document.findUnique({ where: { id }, select: { organisationId: true } }),
    'document',
  );
  authorise(actor, 'organisation.view', organisationId);
  return db().document.findUniqueOrThrow({ where: { id } });
}
