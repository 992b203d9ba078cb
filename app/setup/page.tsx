import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { FirstProfile } from '@/components/federation/first-profile';
import { SettingsFields } from '@/components/federation/settings-fields';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import { NarrowPage } from '@/components/ui/narrow-page';
import { PageHeader } from '@/components/ui/page-header';
import { builtInProfiles } from '@/lib/compliance/profiles';
import { findFederation } from '@/lib/registry/settings/get-federation';
import { isSetupToken } from '@/lib/registry/settings/set-up';
import type { QueryProps } from '@/lib/web/page';
import { setUpAction } from './actions';

export const metadata = { title: 'Set-up' };

export default async function SetUpPage({ searchParams }: QueryProps): Promise<ReactNode> {
  if (await findFederation()) {
    return (
      <NarrowPage
        title="This portal is already set up"
        lead="A set-up link works once. An admin can change the settings."
      >
        <ButtonLink href="/sign-in">Go to sign-in</ButtonLink>
      </NarrowPage>
    );
  }
  const { token } = await searchParams;
  if (typeof token !== 'string' || !(await isSetupToken(token))) {
    return (
      <NarrowPage
        title="This portal is not set up yet"
        lead="If you run it, open the whole set-up link that it printed when it started. Each start prints a new one."
      />
    );
  }

  const request = await headers();
  const baseUrl = `${request.get('x-forwarded-proto') ?? 'http'}://${request.get('x-forwarded-host') ?? request.get('host') ?? ''}`;
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader title="Set up your federation">You can change all of this later.</PageHeader>
      <Card>
        <Form action={setUpAction} values={{ token }}>
          <SettingsFields
            settings={{
              name: '',
              baseUrl,
              registrationAuthority: '',
              practiceStatementUrl: null,
              separation: 'reviewer',
            }}
          >
            <FirstProfile
              profiles={builtInProfiles.map(({ name, title, languages }) => ({ name, title, languages }))}
            />
          </SettingsFields>
          <TextField
            name="admin"
            label="First admin's email address"
            type="email"
            autoComplete="email"
            help="This person gets every staff role, and is signed in next."
          />
          <Callout tone="info">
            The portal will make its RSA-4096 signing key now. Back it up from the data folder: members will trust no
            other.
          </Callout>
          <SubmitButton>Set up the federation</SubmitButton>
        </Form>
      </Card>
    </div>
  );
}
