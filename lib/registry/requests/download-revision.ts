import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { loadRequest } from './lock-request';

/** The normal form or, as `upload`, the file that it started from. Metadata that was pasted has its text instead. */
export async function downloadRevision(
  actor: Actor,
  digest: string,
  form: 'normal' | 'upload',
): Promise<{ fileName: string; content: string | Uint8Array<ArrayBuffer> }> {
  const revision = found(await db().revision.findUnique({ where: { digest } }), 'revision');
  const { number } = await loadRequest(db(), actor, 'organisation.view', revision.requestId);
  return {
    fileName: `request-${number}-${digest.slice(0, 8)}-${form}.xml`,
    content: form === 'normal' ? revision.xml : (revision.upload ?? revision.source),
  };
}
