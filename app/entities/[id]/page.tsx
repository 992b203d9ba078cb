import type { ReactNode } from 'react';
import { liveChecksProps } from '@/app/entities/live-checks';
import { DropTimeList } from '@/components/entity/drop-times';
import { nameOf } from '@/components/entity/entity-name';
import { EntityPreview } from '@/components/entity/entity-preview';
import { EntityStatus, ExclusionNotice } from '@/components/entity/entity-status';
import { FindingList } from '@/components/findings/finding-list';
import { LiveChecksCard } from '@/components/live/live-checks-card';
import { RequestList } from '@/components/request/request-list';
import { WatchCard } from '@/components/source/watch-card';
import { Timeline } from '@/components/timeline/timeline';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { CopyBlock } from '@/components/ui/copy-block';
import { Form, SubmitButton } from '@/components/ui/form';
import { ButtonLink, Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { mdqUrl } from '@/lib/publishing/feeds/definitions';
import { dropTimes } from '@/lib/publishing/status/drop-times';
import { entityFeeds } from '@/lib/publishing/status/entity-feeds';
import { type ReleasedView, viewEntity } from '@/lib/registry/entities/view-entity';
import { exceptionFor, holdsAt } from '@/lib/registry/revisions/exceptions';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { confirmationDays } from '@/lib/registry/settings/periods';
import { viewWatch } from '@/lib/registry/sources/view-sources';
import { daysAfter } from '@/lib/text/dates';
import { type IdProps, load } from '@/lib/web/page';
import { confirmEntityAction, setWatchAction, stopWatchAction } from '../actions';
import { EntityActions } from './entity-actions';
import { SuspendDialog } from './suspend-dialog';

export const metadata = { title: 'Entity' };

function Compliance({ findings, exceptions }: ReleasedView): ReactNode {
  return (
    <Card
      title="Under today's policy"
      description="An error here takes the entity out of the feeds only if SAML software would refuse a whole feed for it."
      flush
    >
      <FindingList
        findings={findings.filter(({ severity }) => severity !== 'notice')}
        empty="No errors or warnings"
        renderExtra={(finding) => {
          const exception = exceptionFor(exceptions, finding);
          return (
            exception && (
              <p className="text-muted">
                {holdsAt(exception, new Date()) ? 'It has an exception' : 'Its exception has ended'}
                {exception.expires && ` (last day ${exception.expires})`}: {exception.reason}
              </p>
            )
          );
        }}
      />
    </Card>
  );
}

export default async function EntityPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewEntity);
  const { entity, released, sharedKeys } = view;
  const now = new Date();
  const own = may(actor, 'organisation.act', entity.organisationId);
  const due = entity.confirmedAt && daysAfter(entity.confirmedAt, confirmationDays);
  const published = await entityFeeds(entity);
  const { exclusion } = published;
  const isListed = published.feeds.length > 0;
  const times = await dropTimes(entity, now);
  const suspend = <SuspendDialog entity={entity} times={isListed ? times : null} />;
  return (
    <div className="space-y-6">
      <PageHeader
        title={nameOf(entity)}
        back={{ href: `/organisations/${entity.organisationId}`, label: entity.organisation.legalName }}
        actions={
          <>
            {released && (
              <a href={`/revisions/${entity.releasedDigest}`} className={buttonClass()}>
                Download metadata
              </a>
            )}
            <ButtonLink href={`/entities/${entity.key}/history`}>Revisions</ButtonLink>
            {may(actor, 'audit.view') && (
              <ButtonLink href={`/admin/audit?entity=${entity.key}`}>Audit history</ButtonLink>
            )}
          </>
        }
      >
        <span className="identifier">{entity.entityID}</span>
      </PageHeader>
      <EntityStatus entity={entity} {...published}>
        {released && <EntityActions actor={actor} view={view} suspend={suspend} />}
        {!released && isListed && !entity.suspendedAt && may(actor, 'entity.suspend') && suspend}
      </EntityStatus>
      {exclusion && <ExclusionNotice exclusion={exclusion} />}
      {!isListed && times && (times.latest > now || entity.suspendedAt) && (
        <Card
          title="When members drop this entity"
          description="Members keep a copy of our metadata. Sign-in with this entity works at each of them until it has a newer copy."
        >
          <DropTimeList times={times} />
        </Card>
      )}
      {sharedKeys.map(({ fingerprint, others }) => (
        <Callout key={fingerprint} tone="info">
          <Link href={`/staff/entities?key=${fingerprint}`}>
            Other entities with the key {fingerprint.slice(0, 16)}…: {others}
          </Link>
        </Callout>
      ))}
      <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
        <div className="min-w-0 space-y-6">
          {released && (
            <>
              <Card title={entity.suspendedAt ? 'As it was published' : 'Published metadata'}>
                <EntityPreview entity={released.summary} now={now} />
              </Card>
              <Compliance {...released} />
              <LiveChecksCard {...await liveChecksProps(actor, entity.key, 'service')} />
            </>
          )}
        </div>
        <div className="min-w-0 space-y-6">
          {released && due && (
            <Card title="Yearly confirmation">
              <Form
                action={confirmEntityAction}
                values={{ entityKey: entity.key }}
                done="Confirmed."
                className="space-y-3"
              >
                <p className="text-sm">
                  {due < now ? 'It is overdue since' : 'The next is due on'} <Time value={due} dateOnly />.
                </p>
                {own && <SubmitButton variant="secondary">It is in use and correct</SubmitButton>}
              </Form>
            </Card>
          )}
          {released && !entity.suspendedAt && !exclusion?.fromAllFeeds && (
            <Card
              title="Its signed metadata"
              description="If the entityID is a URL on your server, you can redirect it here."
            >
              <CopyBlock label="the address" text={mdqUrl((await getFederation()).baseUrl, entity.entityID)} />
            </Card>
          )}
          {released && (
            <WatchCard
              entityKey={entity.key}
              view={await viewWatch(actor, entity)}
              set={setWatchAction}
              stop={stopWatchAction}
            />
          )}
          <Card title="Requests" flush>
            <RequestList requests={view.requests} own={false} />
          </Card>
          <Card title="Timeline">
            <Timeline events={view.timeline} />
          </Card>
        </div>
      </div>
    </div>
  );
}
