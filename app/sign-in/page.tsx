import type { ReactNode } from 'react';
import { DemoPeople } from '@/components/shell/demo-people';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';
import { localPath } from '@/lib/auth/local-path';
import { config } from '@/lib/config';
import { federationOrSetUp } from '@/lib/web/federation';
import { pathWith, type QueryProps } from '@/lib/web/page';
import { sendLinkAction } from './actions';

export const metadata = { title: 'Sign in' };

const problems = new Map([
  ['link', 'That link has been used or has expired. Ask for a new one here.'],
  ['provider', 'The sign-in at the provider did not succeed. Try again, or ask for a link.'],
  ['unverified', 'The provider did not vouch for your email address. Ask for a link instead.'],
  ['taken', 'This address belongs to another account at the provider. Ask for a link instead.'],
]);

export default async function SignInPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { demo } = await federationOrSetUp();
  const query = await searchParams;
  const next = localPath(query.next?.toString());
  const problem = problems.get(String(query.error));
  const { oidc } = config();
  return (
    <NarrowPage
      title="Sign in"
      lead="We will email you a link. There is no password, and your first sign-in makes your account."
    >
      {problem && <Callout tone="warn">{problem}</Callout>}
      {demo && <DemoPeople next={next} />}
      <Form action={sendLinkAction} values={{ next }}>
        <TextField name="email" label="Email address" type="email" autoComplete="email" />
        <SubmitButton className="w-full">Send me a sign-in link</SubmitButton>
      </Form>
      {oidc && (
        <a href={pathWith('/sign-in/oidc', { next })} className={`${buttonClass({})} w-full`}>
          Sign in with {oidc.name}
        </a>
      )}
      <div className="grid gap-2 border-t pt-5">
        <p className="text-sm text-muted">Have you linked an identity provider to your account?</p>
        <ButtonLink href={pathWith('/sign-in/organisation', { next })}>Use your organisation’s account</ButtonLink>
      </div>
    </NarrowPage>
  );
}
