import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import type { TestReport } from '@/lib/registry/test-sign-in/read-test-report';

/** The status of the test, and what to do next. */
export function TestStatus({ report }: { report: TestReport | null }): ReactNode {
  if (!report) return null;
  if (report.lines.length === 0)
    return (
      <Callout tone="warn" title="There is no result that counts">
        The report says why. Do the first round again.
      </Callout>
    );
  const unmet = report.lines.flatMap(({ outcome, requirements }) => (outcome === 'failed' ? requirements : []));
  if (unmet.length > 0)
    return (
      <Callout tone="warn" title={`Not met: ${[...new Set(unmet.map(({ id }) => id))].join(', ')}`}>
        Fix what the report names, and test again. Where you cannot, ask for an exception when you submit.
      </Callout>
    );
  if (report.lines.some(({ outcome }) => outcome === 'pending'))
    return (
      <Callout tone="info" title="No requirement has failed so far">
        Go on with the next round.
      </Callout>
    );
  return (
    <Callout tone="good" title="The test is complete, and no requirement failed">
      The report goes with your request. Go back to the draft to submit it.
    </Callout>
  );
}
