import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { blocks, type Finding } from '@/lib/compliance/report';

/** An inherited error blocks nothing, and counts as a warning. */
export function countFindings(findings: Finding[]): { errors: number; warnings: number } {
  const errors = findings.filter(blocks).length;
  return { errors, warnings: findings.filter(({ severity }) => severity !== 'notice').length - errors };
}

export function FindingCounts({ errors, warnings }: { errors: number; warnings: number }): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1.5">
      {errors > 0 ? (
        <Badge tone="bad">{errors === 1 ? '1 error' : `${errors} errors`}</Badge>
      ) : (
        <Badge tone="good">No errors</Badge>
      )}
      {warnings > 0 && <Badge tone="warn">{warnings === 1 ? '1 warning' : `${warnings} warnings`}</Badge>}
    </span>
  );
}
