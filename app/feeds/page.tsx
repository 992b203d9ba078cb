import type { ReactNode } from 'react';
import { SigningCertificate } from '@/components/federation/signing-certificate';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Time } from '@/components/ui/time';
import { feedStatus } from '@/lib/publishing/feed-status';
import { feedUrl } from '@/lib/publishing/feeds';
import { cacheHours } from '@/lib/registry/entities/periods';
import { federationOrSetUp } from '@/lib/web/federation';

export const metadata = { title: 'Feeds' };

export default async function FeedsPage(): Promise<ReactNode> {
  const { baseUrl, signingCertificate } = await federationOrSetUp();
  const { publication, feeds } = await feedStatus();
  return (
    <div className="mx-auto max-w-4xl space-y-6">
      <PageHeader title="Feeds">
        Load a feed at least every {cacheHours} hours, and verify its signature each time.
      </PageHeader>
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
                {entityCount === 0
                  ? 'No entity yet'
                  : `${entityCount.toLocaleString('en')} ${entityCount === 1 ? 'entity' : 'entities'}`}
              </p>
            </li>
          ))}
        </ul>
      </Card>
      <SigningCertificate pem={signingCertificate} />
    </div>
  );
}
