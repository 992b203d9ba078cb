import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { getFederation } from './get-federation';
import { completeSettings, type Settings, type SettingsInput } from './settings';

export function changeSettings(actor: Actor, input: SettingsInput): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    await tx.$executeRaw`SELECT FROM "Federation" FOR NO KEY UPDATE`;
    const settings = completeSettings(input);
    const changed = changes<Settings>(await getFederation(tx), settings);
    if (!changed) return;

    await tx.federation.updateMany({ data: settings });
    await audit(tx, actor, 'settings.changed', changed);
    await enqueue(tx, 'publish', {});
  });
}
