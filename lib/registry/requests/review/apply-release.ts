import type { Transaction } from '@/lib/db/client';
import { entityColumns } from '@/lib/registry/revisions/entity-columns';
import { grantedExceptions } from '@/lib/registry/revisions/exceptions';
import { complianceStatus } from '@/lib/registry/revisions/compliance-status';
import { isListed } from '@/lib/registry/revisions/released-revisions';
import { kindOf, removesEntity } from '@/lib/registry/workflow/kinds';
import type { Assessment } from '../../revisions/assess';
import type { LoadedRequest } from '../lock-request';

/** Makes the entity what its released request says. A removal frees the entityID, and keeps the history. */
export async function applyRelease(
  tx: Transaction,
  request: LoadedRequest,
  { entity, report }: Assessment,
): Promise<void> {
  const { entityKey: key, revisionDigest } = request;
  const now = new Date();
  const { organisationId } = request.entity;
  const rivals = { organisationId, key: { not: key }, claim: { not: null }, roles: { has: 'idp' } };
  const idpSlot = (await tx.entity.count({ where: rivals })) === 0 ? organisationId : undefined;
  // Until the feeds have dropped a suspended entity, its suspension must keep a hold from retaining it.
  const isGone = removesEntity(request) && !(await isListed(tx, key));
  await tx.entity.update({
    where: { key },
    data: removesEntity(request)
      ? {
          releasedDigest: null,
          claim: null,
          idpSlot: null,
          ...(isGone && { suspendedAt: null, suspensionReason: '' }),
          failing: [],
        }
      : {
          ...entityColumns(entity),
          ...complianceStatus(report, await grantedExceptions(tx, key, [revisionDigest ?? '']), now),
          releasedDigest: revisionDigest,
          registeredAt: request.entity.registeredAt ?? now,
          confirmedAt: kindOf(request).confirms ? now : undefined,
          idpSlot: entity.roles.includes('idp') ? idpSlot : null,
        },
  });
}
