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

export interface ScopeClash {
  scope: string;
  /** The other organisation, the domain that it holds, and whether it holds that as a scope or by proof of control. */
  legalName: string;
  domain: string;
  by: 'scope' | 'control';
}

/** Other organisations that have one of these domains, or one above or below it, as a scope or by proof of control. */
export async function scopeClashes(tx: Transaction, organisationId: string, scopes: string[]): Promise<ScopeClash[]> {
  const clashes = await tx.$queryRaw<ScopeClash[]>`
    SELECT DISTINCT scope, "legalName", theirs AS domain, 'scope' AS by
    FROM "Entity" JOIN "Organisation" ON id = "organisationId", unnest(scopes) theirs, unnest(${scopes}::text[]) scope
    WHERE claim IS NOT NULL AND id <> ${organisationId}::uuid
      AND (right('.' || scope, length(theirs) + 1) = '.' || theirs OR right(theirs, length(scope) + 1) = '.' || scope)
    ORDER BY 1, 2 LIMIT 50`;
  for (const scope of scopes.slice(0, 200))
    for (const { legalName, name } of await holdersOf(tx, scope, organisationId))
      clashes.push({ scope, legalName, domain: name, by: 'control' });
  return clashes;
}
