import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ButtonLink, Link } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';
import { localPath } from '@/lib/auth/local-path';
import { failures } from '@/lib/registry/saml-sign-in/failures';
import { currentActor } from '@/lib/web/current-actor';
import { pathWith, type QueryProps } from '@/lib/web/page';

export const metadata = { title: 'That did not work' };

export default async function FailedPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const query = await searchParams;
  const next = localPath(query.next?.toString());
  const words = Object.entries(failures).find(([reason]) => reason === query.reason)?.[1] ?? failures['no-request'];
  const primary = buttonClass({ variant: 'primary' });
  return (
    <NarrowPage title={query.reason === 'unknown' ? 'Link this identity first' : 'That did not work'}>
      <Callout tone="warn">{words}</Callout>
      {(await currentActor()) ? (
        <Link href={next} className={primary}>
          Go back
        </Link>
      ) : (
        <div className="flex flex-wrap gap-2">
          <Link href={pathWith('/sign-in', { next })} className={primary}>
            Sign in by email
          </Link>
          <ButtonLink href={pathWith('/sign-in/organisation', { next })}>Choose an organisation again</ButtonLink>
        </div>
      )}
    </NarrowPage>
  );
}
