import type { ReactNode } from 'react';
import { SettingsFields } from '@/components/federation/settings-fields';
import { SigningCertificates } from '@/components/federation/signing-certificate';
import { TranslationFields } from '@/components/federation/translation-fields';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import { Choice, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import { ButtonLink } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { availableProfiles, resolvePolicy } from '@/lib/compliance/policy';
import { db } from '@/lib/db/client';
import { trustedCertificates } from '@/lib/publishing/keys/certificates';
import { type Federation, getFederation } from '@/lib/registry/settings/get-federation';
import { signedIn } from '@/lib/web/page';
import { changeLookAction, changeSettingsAction } from '../actions';

function LookCard({ federation }: { federation: Federation }): ReactNode {
  return (
    <Card title="Look">
      <Form action={changeLookAction} done="Saved.">
        <TextField
          name="colour"
          label="Colour"
          help="Such as #1d55b3. It is made darker or lighter as far as readable text needs. Empty for the default."
          defaultValue={federation.colour ?? ''}
        />
        <div key={federation.logoDigest} className="space-y-3">
          <TextField
            name="logo"
            label="Logo"
            help="For the top of each page. Up to 200 KB."
            type="file"
            accept="image/*"
          />
          {federation.logoDigest && <Choice name="removeLogo" label="Remove the logo" />}
        </div>
        <SubmitButton>Save the look</SubmitButton>
      </Form>
    </Card>
  );
}

export const metadata = { title: 'Settings' };

export default async function SettingsPage(): Promise<ReactNode> {
  await signedIn('federation.manage');
  const federation = await getFederation();
  const profile = resolvePolicy(federation);
  const advisory = availableProfiles(federation).filter(({ name }) => federation.advisoryProfiles.includes(name));
  return (
    <div className="mx-auto max-w-3xl space-y-6">
      <PageHeader title="Settings">A change that shows in the feeds is signed and published at once.</PageHeader>
      <Card
        title="Profile"
        aside={
          <ButtonLink href="/admin/profile" small>
            Change the profile
          </ButtonLink>
        }
      >
        <Facts>
          <Fact label="Binding">{profile.title}</Fact>
          <Fact label="Advisory">{advisory.map(({ title }) => title).join('; ') || 'None'}</Fact>
        </Facts>
      </Card>
      <Card title="Feeds">
        <div className="flex flex-wrap gap-2">
          <ButtonLink href="/admin/feeds">Your own feeds</ButtonLink>
          <ButtonLink href="/admin/upstreams">Upstream feeds</ButtonLink>
        </div>
      </Card>
      <Card title="Federation">
        <Form action={changeSettingsAction} done="Saved.">
          <SettingsFields settings={federation}>
            <TranslationFields languages={profile.languages} given={federation.translations} />
          </SettingsFields>
          <SubmitButton>Save settings</SubmitButton>
        </Form>
      </Card>
      <LookCard federation={federation} />
      <SigningCertificates trusted={await trustedCertificates(db())} baseUrl={federation.baseUrl} />
      <Card
        title="The portal as a service"
        aside={
          <ButtonLink href="/admin/service" small>
            Edit its details
          </ButtonLink>
        }
      >
        <p className="text-sm text-muted">
          The portal has SAML metadata of its own, for test sign-ins and for signing in with the federation.
        </p>
      </Card>
    </div>
  );
}
