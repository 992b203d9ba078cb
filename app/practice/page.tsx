import type { ReactNode } from 'react';
import { PracticeStatement } from '@/components/federation/practice-statement';
import { SwedishStatement } from '@/components/federation/practice-statement-sv';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { resolvePolicy } from '@/lib/compliance/policy';
import { practiceStatements } from '@/lib/registry/federation/get-federation';
import { federationOrSetUp } from '@/lib/web/federation';
import type { QueryProps } from '@/lib/web/page';

export const metadata = { title: 'Registration practice statement' };

export default async function PracticePage({ searchParams }: QueryProps): Promise<ReactNode> {
  const federation = await federationOrSetUp();
  const { lang: asked } = await searchParams;
  const statements = practiceStatements(federation);
  const { lang, url = '' } = statements.find(({ lang }) => lang === asked) ?? statements[0] ?? {};
  const Statement = lang === 'sv' ? SwedishStatement : PracticeStatement;
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title="Metadata registration practice statement">
        How {federation.name} admits entities to its feeds.
      </PageHeader>
      <Card>
        {url.split('?')[0] === `${federation.baseUrl}/practice` ? (
          <Statement federation={federation} profile={resolvePolicy(federation)} />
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
