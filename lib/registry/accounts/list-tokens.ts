import type { Actor } from '@/lib/auth/actor';
import { db } from '@/lib/db/client';
import type { ApiToken } from '@/lib/db/generated/client';

export function listTokens(actor: Actor): Promise<Omit<ApiToken, 'hash'>[]> {
  const where = { userId: actor.id, expires: { gt: new Date() } };
  return db().apiToken.findMany({ where, omit: { hash: true }, orderBy: { createdAt: 'desc' } });
}
