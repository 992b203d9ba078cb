import type { ReactNode } from 'react';
import { Discovery } from '@/components/saml/discovery';
import { NarrowPage } from '@/components/ui/narrow-page';
import { type QueryProps, signedIn } from '@/lib/web/page';
import { beginLinkAction } from '../actions';

export const metadata = { title: 'Link an identity provider' };

export default async function LinkPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { email } = await signedIn();
  return (
    <NarrowPage
      title="Link an identity provider"
      lead={`Choose your organisation and sign in there. From then on, that identity opens the account of ${email}, so choose only one whose administrators you trust with it.`}
    >
      <Discovery path="/account/link" action={beginLinkAction} searchParams={searchParams} />
    </NarrowPage>
  );
}
