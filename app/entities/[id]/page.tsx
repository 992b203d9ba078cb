import Link from 'next/link';
import type { ReactNode } from 'react';
import { EntityPreview } from '@/components/entity/entity-preview';
import { nameOf } from '@/components/request/entity-name';
import { RequestList } from '@/components/request/request-list';
import { Timeline } from '@/components/timeline/timeline';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { feedsOf } from '@/lib/publishing/feeds';
import { viewEntity } from '@/lib/registry/entities/view-entity';
import { type IdProps, load } from '@/lib/web/page';

export const metadata = { title: 'Entity' };

export default async function EntityPage(props: IdProps): Promise<ReactNode> {
  const { actor, view } = await load(props, viewEntity);
  const { entity, inService } = view;
  return (
    <div className="space-y-6">
      <PageHeader
        title={nameOf(entity)}
        back={{ href: `/organisations/${entity.organisationId}`, label: entity.organisation.legalName }}
        actions={
          <>
            {inService && (
              <a href={`/revisions/${inService.revision.digest}`} className={buttonClass()}>
                Download metadata
              </a>
            )}
            {may(actor, 'audit.view') && (
              <Link href={`/admin/audit?entity=${entity.key}`} className={buttonClass()}>
                Audit history
              </Link>
            )}
          </>
        }
      >
        <span className="identifier">{entity.entityID}</span>
      </PageHeader>
      {inService && entity.registeredAt ? (
        <Callout tone="good">
          <p>
            Registered on <Time value={entity.registeredAt} />, for{' '}
            {feedsOf({ roles: entity.roles, interfederation: inService.revision.submission.interfederation }).join(
              ', ',
            )}
            .
          </p>
        </Callout>
      ) : (
        <Callout tone="neutral">This entity is not registered, and is in no feed.</Callout>
      )}
      <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
        <div className="min-w-0 space-y-6">
          {inService && (
            <Card title="In service">
              <EntityPreview entity={inService.summary} now={new Date()} />
            </Card>
          )}
          <Card title="Requests" flush>
            <RequestList requests={view.requests} own={false} />
          </Card>
        </div>
        <Card title="Timeline">
          <Timeline events={view.timeline} />
        </Card>
      </div>
    </div>
  );
}
