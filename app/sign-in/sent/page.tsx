import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import { Link } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';
import { linkMinutes } from '@/lib/auth/sign-in-link';
import { config } from '@/lib/config';
import { email } from '@/lib/input';
import { pathWith, type QueryProps } from '@/lib/web/page';

export const metadata = { title: 'Check your email' };

export default async function SentPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const query = await searchParams;
  const address = email.safeParse(query.email).data ?? 'you';
  return (
    <NarrowPage
      title="Check your email"
      lead={`A sign-in link is on its way to ${address}. It works once, within ${linkMinutes} minutes.`}
    >
      {!config().smtpUrl && (
        <Callout tone="info">
          This portal has no mail server, so the link appears in the console where the portal runs.
        </Callout>
      )}
      <p className="text-sm text-muted">
        Nothing there? Look in your spam folder, or{' '}
        <Link href={pathWith('/sign-in', { next: query.next?.toString() })}>ask for another link</Link>.
      </p>
    </NarrowPage>
  );
}
