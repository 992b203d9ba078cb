import type { ReactNode } from 'react';
import { PracticeStatement } from '@/components/federation/practice-statement';
import { SwedishStatement } from '@/components/federation/practice-statement-sv';
import { Card } from '@/components/ui/card';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { resolvePolicy } from '@/lib/compliance/policy';
import { practiceStatements } from '@/lib/registry/settings/get-federation';
import { languageName } from '@/lib/text/language-name';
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
      <div lang={lang === 'sv' ? lang : undefined}>
        <PageHeader
          title={lang === 'sv' ? 'Registreringspraxis för metadata' : 'Metadata registration practice statement'}
          actions={statements
            .filter((other) => other.lang !== lang)
            .map((other) => (
              <ButtonLink key={other.lang} href={`/practice?lang=${other.lang}`} lang="en" hrefLang={other.lang}>
                In {languageName(other.lang)}
              </ButtonLink>
            ))}
        >
          {lang === 'sv'
            ? `Så tar ${federation.translations.sv?.name ?? federation.name} in entiteter i sina metadata.`
            : `How ${federation.name} admits entities to its feeds.`}
        </PageHeader>
      </div>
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
