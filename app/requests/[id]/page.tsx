import type { ReactNode } from 'react';
import { askToConfirmAction } from '@/app/contacts/actions';
import { liveChecksProps } from '@/app/entities/live-checks';
import { ComparisonCard } from '@/components/diff/comparison-card';
import { MetadataReview } from '@/components/editor/metadata-review';
import { nameOf } from '@/components/entity/entity-name';
import { RoleBadges } from '@/components/entity/role-badges';
import { LiveChecksCard } from '@/components/live/live-checks-card';
import { ContactConfirmations } from '@/components/organisation/contact-confirmations';
import { Comments } from '@/components/request/comments';
import { DecisionCard } from '@/components/request/decision-card';
import { DecisionForm } from '@/components/request/decision-form';
import { StatusCard } from '@/components/request/request-status';
import { SubmissionCard } from '@/components/request/submission-card';
import { OriginNotice } from '@/components/source/origin-notice';
import { RequestTestCard } from '@/components/test-sign-in/report-card';
import { Timeline } from '@/components/timeline/timeline';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Fact } from '@/components/ui/facts';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { viewRequest } from '@/lib/registry/requests/review/view-request';
import { pendingExceptions } from '@/lib/registry/revisions/pending-exceptions';
import { viewOrigin } from '@/lib/registry/sources/view-sources';
import { kindOf, removesEntity } from '@/lib/registry/workflow/kinds';
import { type IdProps, load } from '@/lib/web/page';
import { commentAction, decideAction } from '../actions';
import { NextSteps } from './next-steps';

export const metadata = { title: 'Request' };

export default async function RequestPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewRequest);
  const { request, submitted } = view;
  const { entity } = request;
  const decides = request.status === 'submitted' && may(actor, 'request.decide') && !submitted?.obstacle;
  const { revision, assessment } = submitted ?? {};
  const origin = await viewOrigin(actor, request, revision?.xml);

  return (
    <div className="space-y-6 print:flex print:flex-col">
      <PageHeader
        title={nameOf(entity)}
        back={{ href: `/organisations/${entity.organisationId}`, label: entity.organisation.legalName }}
        actions={<RoleBadges roles={entity.roles} />}
      >
        Request {request.number} · {kindOf(request).label}{' '}
        {entity.entityID && (
          <>
            · <span className="identifier">{entity.entityID}</span>
          </>
        )}
      </PageHeader>
      <StatusCard request={request}>
        <NextSteps actor={actor} view={view} />
      </StatusCard>
      {submitted?.obstacle && <Callout tone="warn">{submitted.obstacle}</Callout>}
      {origin && <OriginNotice origin={origin} />}
      {submitted?.scopeClashes[0] && (
        <Callout tone="warn" title="Another organisation holds a scope of this entity">
          {submitted.scopeClashes.map(({ scope, legalName, domain, by }, index) => (
            <p key={index} className="wrap-anywhere">
              {by === 'scope'
                ? `${scope}: ${legalName} has the scope ${domain}.`
                : `${scope}: ${legalName} has proved control of ${domain}.`}
            </p>
          ))}
        </Callout>
      )}
      <ComparisonCard title="Changed since the last review" comparison={submitted?.sinceDecision ?? null} />
      <ComparisonCard title="What this changes" comparison={submitted?.sinceBase ?? null} />
      {revision && assessment && (
        <MetadataReview text={revision.xml} report={assessment.report} uploadFindings={assessment.uploadFindings} />
      )}

      <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
        <div className="min-w-0 space-y-6">
          {revision && !removesEntity(request) && (
            <SubmissionCard submission={revision.submission} exportErrors={assessment?.exportErrors}>
              <Fact label="Submitted and confirmed by">
                {revision.submittedBy.email}, <Time value={revision.createdAt} />
              </Fact>
              <Fact label={`Revision ${revision.submission.sequence}`}>
                <p className="identifier">{revision.digest}</p>
                <a href={`/revisions/${revision.digest}`} className="link">
                  Download as reviewed
                </a>{' '}
                or{' '}
                <a href={`/revisions/${revision.digest}?form=upload`} className="link">
                  as first uploaded
                </a>
              </Fact>
            </SubmissionCard>
          )}
          {assessment && request.openFor && !removesEntity(request) && (
            <LiveChecksCard {...await liveChecksProps(actor, entity.key, 'request')} />
          )}
          {assessment && !removesEntity(request) && (
            <ContactConfirmations
              organisationId={entity.organisationId}
              requestId={request.id}
              contacts={assessment.entity.contacts}
              action={may(actor, 'contact.ask', entity.organisationId) ? askToConfirmAction : undefined}
            />
          )}
          <RequestTestCard view={view} />
          <Comments view={view} isStaff={may(actor, 'registry.view')} action={commentAction} />
        </div>
        <div className="min-w-0 space-y-6">
          {decides && submitted && (
            <Card
              id="decision"
              title="Your decision"
              description={`On revision ${submitted.revision.submission.sequence}, exactly as this page shows it.`}
            >
              {/* The key drops the ticks if a refresh brings another revision. */}
              <DecisionForm
                key={submitted.revision.digest}
                revisionDigest={submitted.revision.digest}
                submission={{
                  ...submitted.revision.submission,
                  exceptions: pendingExceptions(submitted.revision.submission, submitted.assessment),
                }}
                entity={submitted.assessment.entity}
                items={submitted.reviewItems}
                grantedBefore={submitted.grantedBefore}
                action={decideAction}
              />
            </Card>
          )}
          {revision && <DecisionCard revision={revision} />}
          <Card title="Timeline">
            <Timeline events={view.timeline} />
          </Card>
        </div>
      </div>
    </div>
  );
}
