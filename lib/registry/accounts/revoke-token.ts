import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { transaction } from '@/lib/db/client';
import { found } from '@/lib/errors';
import { id } from '@/lib/input';

export const revokeTokenInput = z.object({ tokenId: id });

export function revokeToken(actor: Actor, { tokenId }: z.infer<typeof revokeTokenInput>): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.apiToken.deleteMany({ where: { id: tokenId, userId: actor.id } });
    found(count || null, 'token');
    await audit(tx, actor, 'token.revoked', { before: { token: tokenId } });
  });
}
