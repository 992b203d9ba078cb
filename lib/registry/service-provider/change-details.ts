import { audit, type AuditState, changes } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { transaction } from '@/lib/db/client';
import { lockFederation } from '@/lib/registry/settings/get-federation';
import { type Details, getDetails } from './details';

function flatten(values: object, prefix = ''): [string, AuditState[string]][] {
  return Object.entries(values).flatMap(([name, value]: [string, object | string | number | undefined]) => {
    if (value === undefined) return [];
    return typeof value === 'object' ? flatten(value, `${prefix}${name}.`) : [[prefix + name, value]];
  });
}

export function changeDetails(actor: Actor, details: Details): Promise<void> {
  return transaction(async (tx) => {
    authorise(actor, 'federation.manage');
    await lockFederation(tx);
    const [old, next] = [flatten(await getDetails(tx)), flatten(details)];
    const emptied = old.map(([name]) => [name, null] as const);
    const changed = changes<AuditState>(Object.fromEntries(old), Object.fromEntries([...emptied, ...next]));
    if (!changed) return;

    await tx.serviceDetails.upsert({ where: { id: 1 }, create: { details }, update: { details } });
    await audit(tx, actor, 'service.changed', changed);
  });
}
