import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';

export const requireSecondFactorInput = z.object({ required: z.boolean() });

export function requireSecondFactor(
  actor: Actor,
  { required }: z.infer<typeof requireSecondFactorInput>,
): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const [before, after] = [{ secondFactorRequired: !required }, { secondFactorRequired: required }];
    const { count } = await tx.federation.updateMany({ where: before, data: after });
    if (count > 0) await audit(tx, actor, 'settings.changed', { before, after });
  });
}
