import type { Transaction } from '@/lib/db/client';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { grantedExceptions } from '@/lib/registry/revisions/exceptions';
import { isListed } from '@/lib/registry/entities/lock-entity';
import { standingOf } from '@/lib/registry/revisions/compliance-status';
import type { Assessment } from '../../revisions/assess';
import type { LoadedRequest } from '../lock-request';

/** Makes the entity what its released request says. A removal frees the entityID, and keeps the history. */
export async function putInService(
  tx: Transaction,
  request: LoadedRequest,
  { entity, report }: Assessment,
): Promise<void> {
  const { entityKey: key, kind, revisionDigest } = request;
  const now = new Date();
  const { organisationId } = request.entity;
  const rivals = { organisationId, key: { not: key }, claim: { not: null }, roles: { has: 'idp' } };
  const idpSlot = (await tx.entity.count({ where: rivals })) === 0 ? organisationId : undefined;
  // Until the feeds have dropped a suspended entity, its suspension must keep a hold from retaining it.
  const isGone = kind === 'removal' && !(await isListed(tx, key));
  await tx.entity.update({
    where: { key },
    data:
      kind === 'removal'
        ? {
            releasedDigest: null,
            claim: null,
            idpSlot: null,
            ...(isGone && { suspendedAt: null, suspensionReason: '' }),
            failing: [],
          }
        : {
            ...entityColumns(entity),
            ...standingOf(report, await grantedExceptions(tx, key, [revisionDigest ?? '']), now),
            releasedDigest: revisionDigest,
            registeredAt: request.entity.registeredAt ?? now,
            confirmedAt: kind === 'amendment' ? undefined : now,
            idpSlot: entity.roles.includes('idp') ? idpSlot : null,
          },
  });
}
