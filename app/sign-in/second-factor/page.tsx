import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { SecondFactorForm } from '@/components/account/second-factor-form';
import { TextField } from '@/components/ui/field';
import { ActionButton, Form, SubmitButton } from '@/components/ui/form';
import { NarrowPage } from '@/components/ui/narrow-page';
import { localPath } from '@/lib/auth/local-path';
import { offerSecondFactor } from '@/lib/registry/accounts/set-up-second-factor';
import { currentSession } from '@/lib/web/current-actor';
import { pathWith, type QueryProps } from '@/lib/web/page';
import { signOutAction } from '../../account/actions';
import { giveSecondFactorAction, setUpSecondFactorAction } from '../actions';

export const metadata = { title: 'Second factor' };

export default async function SecondFactorPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const next = localPath((await searchParams).next?.toString());
  const session = (await currentSession()) ?? redirect(pathWith('/sign-in', { next }));
  const { person, due } = session;
  return (
    <NarrowPage
      title="Second factor"
      lead={
        due && `${due === 'give' ? 'One more step' : 'Staff need one here. Set it up'} to sign in as ${person.email}.`
      }
    >
      {due === 'give' ? (
        <Form action={giveSecondFactorAction} values={{ next }}>
          <TextField
            name="code"
            label="Code"
            help="From your authenticator app, or one of your recovery codes. If you have lost both, ask an admin."
            autoComplete="one-time-code"
            autoFocus
          />
          <SubmitButton className="w-full">Go on</SubmitButton>
        </Form>
      ) : (
        <SecondFactorForm
          offer={person.hasSecondFactor ? null : await offerSecondFactor(session)}
          next={next}
          setUp={setUpSecondFactorAction}
        />
      )}
      {due && <ActionButton label="Sign out" action={signOutAction} variant="quiet" className="w-full" />}
    </NarrowPage>
  );
}
