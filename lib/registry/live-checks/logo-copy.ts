import type { Actor } from '@/lib/auth/actor';
import { may } from '@/lib/auth/permissions';
import { probeName } from '@/lib/compliance/model/live-context';
import { db } from '@/lib/db/client';
import { sha256 } from '@/lib/digest';
import { measureImage } from '@/lib/metadata/entity/image';

/** The fetched copy of a logo. Anyone may see the logo of a published entity. */
export async function logoCopy(
  actor: Actor | null,
  address: string,
): Promise<{ mediaType: string; content: Uint8Array<ArrayBuffer> } | null> {
  const visible = [{ releasedDigest: { not: null } }, { organisationId: { in: actor?.organisationIds ?? [] } }];
  const entity = actor && may(actor, 'registry.view') ? undefined : { OR: visible };
  const where = { digest: sha256(probeName('logo', address)), copy: { not: null }, entity };
  const content = (await db().probe.findFirst({ where }))?.copy;
  const mediaType = content && measureImage(content)?.mediaType;
  return content && mediaType ? { mediaType, content } : null;
}
