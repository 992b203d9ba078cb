import type { ReactNode } from 'react';
import { MemberConfiguration } from '@/components/federation/member-configuration';
import { SigningCertificates } from '@/components/federation/signing-certificate';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { CopyBlock } from '@/components/ui/copy-block';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { may } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { feedUrl } from '@/lib/publishing/feeds/definitions';
import { trustedCertificates } from '@/lib/publishing/keys/certificates';
import { mdqBaseUrl } from '@/lib/publishing/keys/member-configuration';
import { feedStatus } from '@/lib/publishing/status/feed-status';
import { cacheHours } from '@/lib/registry/settings/periods';
import { counted } from '@/lib/text/plurals';
import { currentActor } from '@/lib/web/current-actor';
import { federationOrSetUp } from '@/lib/web/federation';

export const metadata = { title: 'Feeds' };

export default async function FeedsPage(): Promise<ReactNode> {
  const { baseUrl } = await federationOrSetUp();
  const { publication, feeds } = await feedStatus();
  const trusted = await trustedCertificates(db());
  const actor = await currentActor();
  return (
    <div className="mx-auto max-w-4xl space-y-6">
      <PageHeader
        title="Feeds"
        actions={
          actor &&
          may(actor, 'federation.manage') && (
            <>
              <ButtonLink href="/admin/feeds" small>
                Manage feeds
              </ButtonLink>
              <ButtonLink href="/admin/upstreams" small>
                Upstream feeds
              </ButtonLink>
            </>
          )
        }
      >
        Load a feed at least every {cacheHours} hours, and verify its signature each time.
      </PageHeader>
      {trusted.some(({ state }) => state === 'next') && (
        <Callout tone="warn" title="The signing key is about to change">
          <p>
            Download the next certificate, and{' '}
            <a href="#configuration" className="link">
              trust both
            </a>{' '}
            now. Otherwise your software will refuse the feeds after the switch.
          </p>
        </Callout>
      )}
      <Card
        flush
        title="Signed aggregates"
        description={
          publication ? (
            <>
              Signed <Time value={publication.createdAt} />, valid until <Time value={publication.validUntil} />.
            </>
          ) : (
            'Nothing has been published yet.'
          )
        }
      >
        <ul className="divide-y text-sm">
          {feeds.map(({ name, description, entityCount }) => (
            <li key={name} className="flex flex-wrap justify-between gap-x-4 px-5 py-3">
              <div className="min-w-0">
                <p className="identifier">
                  {entityCount > 0 ? (
                    <a href={`/metadata/${name}`} className="link">
                      {feedUrl(baseUrl, name)}
                    </a>
                  ) : (
                    feedUrl(baseUrl, name)
                  )}
                </p>
                <p className="text-muted">{description}</p>
              </div>
              <p className="text-muted">
                {entityCount === 0 ? 'No entity' : counted(entityCount, 'entity', 'entities')}
              </p>
            </li>
          ))}
        </ul>
      </Card>
      <Card
        title="Metadata Query Protocol (MDQ)"
        description="Software that asks for one signed entity at a time needs only this base URL."
      >
        <CopyBlock label="the base URL" text={mdqBaseUrl(baseUrl)} />
      </Card>
      <SigningCertificates trusted={trusted} baseUrl={baseUrl} />
      {trusted.length > 0 && (
        <MemberConfiguration
          trusted={trusted}
          baseUrl={baseUrl}
          combined={feeds.some(({ name }) => name === 'combined.xml')}
        />
      )}
    </div>
  );
}
