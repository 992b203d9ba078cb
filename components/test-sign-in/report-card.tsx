import type { ReactNode } from 'react';
import { RuleLink } from '@/components/rules/rule-link';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Time } from '@/components/ui/time';
import { roundNames } from '@/lib/compliance/model/login-context';
import type { RequestView } from '@/lib/registry/requests/review/view-request';
import { readTestReport, type TestReport } from '@/lib/registry/test-sign-in/read-test-report';
import type { ReportLine } from '@/lib/registry/test-sign-in/report-lines';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { RoundProblem } from './round-problem';

/** The test sign-in, judged against the revision that was submitted. */
export async function RequestTestCard({ view: { request, submitted } }: { view: RequestView }): Promise<ReactNode> {
  if (removesEntity(request) || !submitted?.assessment.entity.roles.includes('idp')) return null;
  const report = await readTestReport(request, submitted.revision.xml);
  if (report) return <ReportCard title="Test sign-in" report={report} />;
  return (
    <Card title="Test sign-in">
      <p className="text-sm text-muted">None was made. It is done from the draft.</p>
    </Card>
  );
}

function Verdict({ outcome, requirements }: ReportLine): ReactNode {
  if (!outcome) return null;
  if (outcome === 'pending') return <Badge tone="neutral">Not tested</Badge>;
  if (outcome === 'passed') return <Badge tone="good">{requirements[0] ? 'Met' : 'Good'}</Badge>;
  if (!requirements[0]) return <Badge tone="info">Not required here</Badge>;
  const binds = requirements.some(({ level, advisory }) => level === 'MUST' && !advisory);
  return <Badge tone={binds ? 'bad' : 'warn'}>Not met</Badge>;
}

function Line(line: ReportLine): ReactNode {
  return (
    <li className="grid gap-x-4 gap-y-1 py-2.5 @2xl:grid-cols-[11rem_1fr_auto]">
      <h3 className="text-muted">{line.label}</h3>
      <div className="min-w-0 space-y-1 wrap-anywhere">
        {line.words.map((words, index) => (
          <p key={index}>{words}</p>
        ))}
      </div>
      <div className="flex flex-wrap items-center gap-x-2 self-start text-xs">
        {line.requirements.map(({ id, advisory }) => (
          <RuleLink key={`${id} ${advisory ?? ''}`} requirement={id} advisory={advisory} />
        ))}
        <Verdict {...line} />
      </div>
    </li>
  );
}

export function ReportCard({ title, report }: { title: string; report: TestReport }): ReactNode {
  const { rounds, outdated, lines, tested } = report;
  return (
    <Card
      title={title}
      description={
        rounds.ordinary && (
          <>
            Made on <Time value={rounds.ordinary.at} />. It holds no attribute value.
          </>
        )
      }
    >
      <div className="space-y-3 text-sm @container">
        {outdated ? (
          <Callout tone="warn" title="This test no longer counts">
            {outdated} Its requirements wait for a new one.
          </Callout>
        ) : (
          roundNames.map((name) => <RoundProblem key={name} name={name} round={rounds[name]} />)
        )}
        {lines.length > 0 && (
          <ul className="divide-y">
            {lines.map((line) => (
              <Line key={line.label} {...line} />
            ))}
          </ul>
        )}
        <details>
          <summary className="link min-h-6 w-fit">The keys and endpoints that it is tied to</summary>
          {[tested.entityID, ...tested.signingKeys.map((key) => `Key SHA-256 ${key}`), ...tested.endpoints].map(
            (part) => (
              <p key={part} className="identifier mt-1">
                {part}
              </p>
            ),
          )}
        </details>
      </div>
    </Card>
  );
}
