import Link from 'next/link';
import type { ReactNode } from 'react';
import { DemoPeople } from '@/components/shell/demo-people';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { NarrowPage } from '@/components/ui/narrow-page';
import { localPath } from '@/lib/auth/local-path';
import { federationOrSetUp } from '@/lib/web/federation';
import { pathWith, type QueryProps } from '@/lib/web/page';
import { sendLinkAction } from './actions';

export const metadata = { title: 'Sign in' };

export default async function SignInPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { demo } = await federationOrSetUp();
  const query = await searchParams;
  const next = localPath(query.next?.toString());
  return (
    <NarrowPage
      title="Sign in"
      lead="We will mail you a link. There is no password, and your first sign-in makes your account."
    >
      {query.error && <Callout tone="warn">That link has been used or has expired. Ask for a new one here.</Callout>}
      {demo && <DemoPeople next={next} />}
      <Form action={sendLinkAction} values={{ next }}>
        <TextField name="email" label="Email address" type="email" autoComplete="email" />
        <SubmitButton className="w-full">Send me a sign-in link</SubmitButton>
      </Form>
      <div className="grid gap-2 border-t pt-5">
        <p className="text-sm text-muted">Have you linked an identity provider to your account?</p>
        <Link href={pathWith('/sign-in/organisation', { next })} className={buttonClass()}>
          Use your organisation’s account
        </Link>
      </div>
    </NarrowPage>
  );
}
