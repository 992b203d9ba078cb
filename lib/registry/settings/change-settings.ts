import { audit, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { resolvePolicy } from '@/lib/compliance/policy';
import { transaction } from '@/lib/db/client';
import { enqueue } from '@/lib/jobs/enqueue';
import { lockFederation } from './get-federation';
import { auditedSettings, completeSettings, type SettingsInput } from './settings';

export function changeSettings(actor: Actor, input: SettingsInput): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    const federation = await lockFederation(tx);
    const settings = completeSettings(input, resolvePolicy(federation).languages);
    const changed = changes(auditedSettings(federation), auditedSettings({ ...federation, ...settings }));
    if (!changed) return;

    await tx.federation.updateMany({ data: settings });
    await audit(tx, actor, 'settings.changed', changed);
    await enqueue(tx, 'publish', {});
  });
}
