import type { Transaction } from '@/lib/db/client';
import { holdersOf } from '@/lib/registry/organisations/domains/proved-domains';

export interface ScopeClash {
  scope: string;
  /** The other organisation, and what it holds. */
  legalName: string;
  holds: string;
}

/** Other organisations that have one of these domains, or one above or below it, as a scope or by proof of control. */
export async function scopeClashes(tx: Transaction, organisationId: string, scopes: string[]): Promise<ScopeClash[]> {
  const clashes = await tx.$queryRaw<ScopeClash[]>`
    SELECT DISTINCT scope, "legalName", 'has the scope ' || theirs AS holds
    FROM "Entity" JOIN "Organisation" ON id = "organisationId", unnest(scopes) theirs, unnest(${scopes}::text[]) scope
    WHERE claim IS NOT NULL AND id <> ${organisationId}::uuid
      AND (right('.' || scope, length(theirs) + 1) = '.' || theirs OR right(theirs, length(scope) + 1) = '.' || scope)
    ORDER BY 1, 2 LIMIT 50`;
  for (const scope of scopes.slice(0, 200))
    for (const { legalName, name } of await holdersOf(tx, scope, organisationId))
      clashes.push({ scope, legalName, holds: `has proved control of ${name}` });
  return clashes;
}
