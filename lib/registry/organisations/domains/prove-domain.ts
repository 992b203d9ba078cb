import { z } from 'zod';
import { audit } from '@/lib/audit/audit';
import type { Actor } from '@/lib/auth/actor';
import { authorise } from '@/lib/auth/permissions';
import { limit } from '@/lib/auth/rate-limit';
import { db, transaction } from '@/lib/db/client';
import { DomainMethod } from '@/lib/db/generated/enums';
import { found, Refusal } from '@/lib/errors';
import { id } from '@/lib/input';
import { lockFor } from '../lock-for';
import { challengeFor } from './challenge';
import { lookForToken } from './look-for-token';

export const proveDomainInput = z.object({ domainId: id, method: z.enum(DomainMethod) });

/** A later success renews the date. A later failure leaves the earlier proof. */
export async function proveDomain(actor: Actor, { domainId, method }: z.infer<typeof proveDomainInput>): Promise<void> {
  const where = { id: domainId };
  const domain = found(await db().domain.findUnique({ where }), 'domain');
  const { organisationId } = domain;
  authorise(actor, 'organisation.act', organisationId);
  await limit('probes', actor.id);
  // Before the transaction, so that a slow server holds no lock.
  const failure = await lookForToken(challengeFor(domain), method);
  if (failure) throw new Refusal('invalid', failure);

  await transaction(async (tx) => {
    await lockFor(tx, actor, 'organisation.act', organisationId);
    found(await tx.domain.findUnique({ where }), 'domain');
    await tx.domain.update({ where, data: { method, provedAt: new Date() } });
    await audit(tx, actor, 'domain.proved', { organisationId, after: { domain: domain.name, method } });
  });
}
