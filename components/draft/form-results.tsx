import type { ReactNode } from 'react';
import { Checklist } from '@/components/findings/checklist';
import { FindingList } from '@/components/findings/finding-list';
import { Link } from '@/components/ui/link';
import { Tabs } from '@/components/ui/tabs';
import type { Finding, Report } from '@/lib/compliance/model/report';
import { goToStep } from './steps';

/** Links to the step or page where a finding can be fixed. */
export function FixLink({ finding, organisationId }: { finding: Finding; organisationId: string }): ReactNode {
  const { fixIn } = finding;
  if (fixIn === 'organisation') {
    return <Link href={`/organisations/${organisationId}#documents`}>Go to the organisation&apos;s documents</Link>;
  }
  return (
    <button type="button" className="link min-h-6" onClick={() => goToStep(fixIn)}>
      Go to the {fixIn}
    </button>
  );
}

export function FormResults({ report, organisationId }: { report: Report; organisationId: string }): ReactNode {
  const findings = report.findings.filter(({ fixIn }) => fixIn !== 'metadata');
  const list = (
    <FindingList
      findings={findings}
      empty="The form is complete."
      renderExtra={(finding) =>
        finding.fixIn === 'organisation' && <FixLink finding={finding} organisationId={organisationId} />
      }
    />
  );
  return (
    <section
      aria-label="Results"
      className="flex max-h-[calc(100dvh-2rem)] min-w-0 flex-col overflow-hidden rounded-xl border bg-surface shadow-xs lg:sticky lg:top-4"
    >
      <Tabs
        label="Results"
        tabs={[
          { label: 'Still to do', content: list },
          { label: 'Checklist', content: <Checklist items={report.checklist} /> },
        ]}
      />
    </section>
  );
}
