import type { ReactNode } from 'react';
import { PracticeStatement } from '@/components/federation/practice-statement';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { getProfile, practiceStatementUrl } from '@/lib/registry/federation/get-federation';
import { federationOrSetUp } from '@/lib/web/federation';

export const metadata = { title: 'Registration practice statement' };

export default async function PracticePage(): Promise<ReactNode> {
  const federation = await federationOrSetUp();
  const url = practiceStatementUrl(federation);
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title="Metadata registration practice statement">
        How {federation.name} admits entities to its feeds.
      </PageHeader>
      <Card>
        {url === `${federation.baseUrl}/practice` ? (
          <PracticeStatement federation={federation} profile={await getProfile()} />
        ) : (
          <p>
            The statement is published at{' '}
            <a href={url} className="link wrap-anywhere">
              {url}
            </a>
            .
          </p>
        )}
      </Card>
    </div>
  );
}
