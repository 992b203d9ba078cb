import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DemoBar } from '@/components/shell/demo-people';
import { SiteHeader } from '@/components/shell/site-header';
import { Link } from '@/components/ui/link';
import { may } from '@/lib/auth/permissions';
import { db } from '@/lib/db/client';
import { holdOf } from '@/lib/publishing/hold/hold';
import { publicationWarnings } from '@/lib/publishing/status/warnings';
import { countUndeliveredEmails } from '@/lib/registry/emails/undelivered-emails';
import { countOrganisationTasks } from '@/lib/registry/organisations/list-organisations';
import { countWaiting } from '@/lib/registry/requests/list-requests';
import { findFederation } from '@/lib/registry/settings/get-federation';
import { currentActor } from '@/lib/web/current-actor';
import { PublicationWarnings } from './publication-warnings';
import './globals.css';

// Every page carries its own nonce, so none can be rendered ahead.
export const dynamic = 'force-dynamic';

export async function generateMetadata(): Promise<Metadata> {
  const name = (await findFederation())?.name ?? 'Fedreg';
  // Next would fill in every %s of the name as well.
  return {
    title: { default: name, template: `%s · ${name.replaceAll('%s', '%\u2060s')}` },
    icons: { icon: { url: '/icon.svg', type: 'image/svg+xml' } },
  };
}

const footerLinks = [
  { href: '/feeds', children: 'Feeds and signing certificate' },
  { href: '/practice', children: 'Registration practice statement' },
];

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [federation, actor] = await Promise.all([findFederation(), currentActor()]);
  const waiting =
    actor && may(actor, 'registry.view')
      ? {
          ...(await countWaiting(actor)),
          organisations: await countOrganisationTasks(actor),
          emails: await countUndeliveredEmails(actor),
        }
      : null;
  return (
    <html lang="en">
      <body className="flex min-h-dvh flex-col">
        {federation?.colour && <link rel="stylesheet" href={`/palette?${federation.colour.slice(1)}`} />}
        <a href="#content" className="sr-only bg-surface focus:not-sr-only focus:p-3">
          Skip to the content
        </a>
        {federation?.demo && <DemoBar />}
        <SiteHeader
          name={federation?.name ?? 'Fedreg'}
          logoDigest={federation?.logoDigest}
          actor={actor}
          waiting={waiting}
        />
        <main id="content" className="mx-auto w-full max-w-7xl flex-1 px-4 py-8 sm:px-6">
          {waiting && (
            <PublicationWarnings
              warnings={await publicationWarnings(db(), new Date())}
              hold={federation && actor && may(actor, 'request.release') ? holdOf(federation) : null}
            />
          )}
          {children}
        </main>
        <footer className="mx-auto flex w-full max-w-7xl flex-wrap gap-x-6 gap-y-2 px-4 py-6 text-sm text-muted sm:px-6 print:hidden">
          {federation && footerLinks.map((link) => <Link key={link.href} {...link} className="hover:underline" />)}
          <span className="sm:ml-auto">Runs on Fedreg</span>
        </footer>
      </body>
    </html>
  );
}
