import type { Transaction } from '@/lib/db/client';
import type { DomainMethod } from '@/lib/db/generated/enums';

export interface ProvedDomain {
  name: string;
  method: DomainMethod;
  provedAt: Date;
}

export interface DomainHolder extends ProvedDomain {
  organisationId: string;
  legalName: string;
}

export async function provedDomains(tx: Transaction, organisationId: string): Promise<ProvedDomain[]> {
  const domains = await tx.domain.findMany({ where: { organisationId }, orderBy: { name: 'asc' } });
  return domains.flatMap(({ name, method, provedAt }) => (method && provedAt ? { name, method, provedAt } : []));
}

/** The proofs of this domain, of a parent and of a child, by every organisation but `except`. */
export async function holdersOf(tx: Transaction, domain: string, except?: string): Promise<DomainHolder[]> {
  const labels = domain.toLowerCase().replace(/\.$/, '').split('.');
  const parents = labels.map((_, index) => labels.slice(index).join('.'));
  const child = `.${labels.join('.')}`.replace(/[\\%_]/g, '\\$&');
  const domains = await tx.domain.findMany({
    where: { organisationId: { not: except }, OR: [{ name: { in: parents } }, { name: { endsWith: child } }] },
    include: { organisation: true },
    orderBy: { name: 'asc' },
  });
  return domains.flatMap(({ name, method, provedAt, organisationId, organisation: { legalName } }) =>
    method && provedAt ? { name, method, provedAt, organisationId, legalName } : [],
  );
}
