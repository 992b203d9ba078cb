import type { ReactNode } from 'react';
import { Discovery } from '@/components/saml/discovery';
import { Link } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';
import { localPath } from '@/lib/auth/local-path';
import { federationOrSetUp } from '@/lib/web/federation';
import { pathWith, type QueryProps } from '@/lib/web/page';
import { beginSignInAction } from '../actions';

export const metadata = { title: 'Choose your organisation' };

export default async function OrganisationPage({ searchParams }: QueryProps): Promise<ReactNode> {
  await federationOrSetUp();
  const next = localPath((await searchParams).next?.toString());
  return (
    <NarrowPage
      title="Choose your organisation"
      lead={
        <>
          This works once you have linked it to your account. The first time,{' '}
          <Link href={pathWith('/sign-in', { next })}>sign in by email</Link>.
        </>
      }
    >
      <Discovery path="/sign-in/organisation" action={beginSignInAction} {...{ next, searchParams }} />
    </NarrowPage>
  );
}
