import type { Finding, Report } from '@/lib/compliance/model/report';

/** Names a fault wherever in the entity it stands, since a change can move it. */
export function faultOf({ requirement, rule, value, message }: Finding): string {
  return JSON.stringify([requirement, rule, value, message]);
}

/** What could break the feed for everyone, or let a stranger in, must be mended however old it is. */
function canBeInherited({ exceptable, mendIn, rule }: Finding): boolean {
  return (exceptable || mendIn !== 'metadata') && rule !== 'key/not-blocked';
}

/** Marks the errors that the released revision has too. Each of its faults excuses one error, and not a second. */
export function markInherited(report: Report, faults: string[]): Report {
  const unused = [...faults];
  const findings = report.findings.map((finding) => {
    const index = finding.severity === 'error' && canBeInherited(finding) ? unused.indexOf(faultOf(finding)) : -1;
    if (index < 0) return finding;
    unused.splice(index, 1);
    return { ...finding, inherited: true };
  });
  return { ...report, findings };
}
