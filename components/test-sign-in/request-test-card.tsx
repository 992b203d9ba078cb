import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import type { RequestView } from '@/lib/registry/requests/review/view-request';
import { readTestReport } from '@/lib/registry/test-sign-in/read-test-report';
import { removesEntity } from '@/lib/registry/workflow/kinds';
import { ReportCard } from './report-card';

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
