import type { Finding, Report } from '@/lib/compliance/model/report';

/** What could break the feed for everyone, or let a stranger in, must be fixed however old it is. */
function canBeInherited({ exceptable, fixIn, rule }: Finding): boolean {
  return (exceptable || fixIn !== 'metadata') && rule !== 'key/not-blocked';
}

/** Marks the errors that the released revision has too. Each of its faults excuses one error, and not a second. */
export function markInherited(report: Report, faults: string[]): Report {
  const unused = [...faults];
  const findings = report.findings.map((finding) => {
    const index = finding.severity === 'error' && canBeInherited(finding) ? unused.indexOf(finding.fault) : -1;
    if (index < 0) return finding;
    unused.splice(index, 1);
    return { ...finding, inherited: true };
  });
  return { ...report, findings };
}
