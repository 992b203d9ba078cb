import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { nameOf } from '@/components/entity/entity-name';
import { ReportCard } from '@/components/test-sign-in/report-card';
import { RoundsCard } from '@/components/test-sign-in/rounds-card';
import { TestStatus } from '@/components/test-sign-in/test-status';
import { TrustCard } from '@/components/test-sign-in/trust-card';
import { ValuesCard } from '@/components/test-sign-in/values-card';
import { Callout } from '@/components/ui/callout';
import { PageHeader } from '@/components/ui/page-header';
import { viewTestSignIn } from '@/lib/registry/test-sign-in/view-test-sign-in';
import { isEditable } from '@/lib/registry/workflow/transitions';
import { type IdProps, load, type QueryProps } from '@/lib/web/page';
import { beginRoundAction, openValuesAction } from './actions';

export const metadata = { title: 'Test sign-in' };

export default async function TestSignInPage(props: IdProps & QueryProps): Promise<ReactNode> {
  const { request, portal, minimum, target, report } = (await load(props, viewTestSignIn)).view;
  const { id: requestId } = request;
  if (!isEditable(request.status)) redirect(`/requests/${requestId}`);

  return (
    <div className="space-y-6">
      <PageHeader
        title="Test sign-in"
        back={{ href: `/requests/${requestId}/edit?step=submit`, label: 'Back to the draft' }}
      >
        Sign in at {nameOf(request.entity)}, and see what a service would get. It does not change who you are in the
        portal.
      </PageHeader>
      {'unrecorded' in (await props.searchParams) && (
        <Callout tone="warn" title="That round was not recorded">
          The draft or your session changed while you were away. Do the round again.
        </Callout>
      )}
      {'obstacle' in target ? (
        <Callout tone="warn" title="This draft cannot be tested">
          {target.obstacle}
        </Callout>
      ) : (
        <>
          <TestStatus report={report} />
          <div className="grid items-start gap-6 lg:grid-cols-2">
            <TrustCard portal={portal} minimum={minimum} />
            <RoundsCard requestId={requestId} url={target.url} report={report} action={beginRoundAction} />
          </div>
          <ValuesCard requestId={requestId} action={openValuesAction} />
          {report && <ReportCard title="Report" report={report} />}
        </>
      )}
    </div>
  );
}
