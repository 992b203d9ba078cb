import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { blocks, type Finding } from '@/lib/compliance/model/report';
import { counted } from '@/lib/text/plurals';

/** An inherited error blocks nothing, and counts as a warning. */
export function countFindings(findings: Finding[]): { errors: number; warnings: number } {
  const errors = findings.filter(blocks).length;
  return { errors, warnings: findings.filter(({ severity }) => severity !== 'notice').length - errors };
}

export function FindingCounts({ errors, warnings }: { errors: number; warnings: number }): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1.5">
      {errors > 0 ? <Badge tone="bad">{counted(errors, 'error')}</Badge> : <Badge tone="good">No errors</Badge>}
      {warnings > 0 && <Badge tone="warn">{counted(warnings, 'warning')}</Badge>}
    </span>
  );
}
