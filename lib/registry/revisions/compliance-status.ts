import type { Report } from '@/lib/compliance/model/report';
import type { Entity } from '@/lib/db/generated/client';
import { exceptionFor, type GrantedException, holdsAt } from './exceptions';

/** The columns in which lists and the dashboard find the result of checking the released revision. */
export function complianceStatus(
  { entity, findings }: Report,
  exceptions: GrantedException[],
  now: Date,
): Pick<Entity, 'failing' | 'expiresAt'> {
  const errors = findings.filter((finding) => {
    const exception = exceptionFor(exceptions, finding);
    return finding.severity === 'error' && !finding.evidence?.unreachable && !(exception && holdsAt(exception, now));
  });
  const [first] = entity?.keys.flatMap(({ certificate }) => certificate?.notAfter ?? []).sort() ?? [];
  return {
    failing: [...new Set(errors.map(({ requirement }) => requirement))].sort(),
    expiresAt: first ? new Date(first) : null,
  };
}
