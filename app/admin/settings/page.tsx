import type { ReactNode } from 'react';
import { LookCard } from '@/components/federation/look-card';
import { SettingsFields } from '@/components/federation/settings-fields';
import { SigningCertificates } from '@/components/federation/signing-certificate';
import { TranslationFields } from '@/components/federation/translation-fields';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Fact, Facts } from '@/components/ui/facts';
import { Form, SubmitButton } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { availableProfiles, resolvePolicy } from '@/lib/compliance/policy';
import { db } from '@/lib/db/client';
import { trustedCertificates } from '@/lib/publishing/keys/certificates';
import { getFederation } from '@/lib/registry/settings/get-federation';
import { signedIn } from '@/lib/web/page';
import { changeLookAction, changeSettingsAction } from '../actions';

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
          <Link href="/admin/profile" className={buttonClass({ small: true })}>
            Change the profile
          </Link>
        }
      >
        <Facts>
          <Fact label="Binding">{profile.title}</Fact>
          <Fact label="Advisory">{advisory.map(({ title }) => title).join('; ') || 'None'}</Fact>
        </Facts>
      </Card>
      <Card title="Feeds">
        <div className="flex flex-wrap gap-2">
          <Link href="/admin/feeds" className={buttonClass()}>
            Your own feeds
          </Link>
          <Link href="/admin/upstreams" className={buttonClass()}>
            Upstream feeds
          </Link>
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
      <LookCard federation={federation} action={changeLookAction} />
      <SigningCertificates trusted={await trustedCertificates(db())} baseUrl={federation.baseUrl} />
      <Card
        title="The portal as a service"
        aside={
          <Link href="/admin/service" className={buttonClass({ small: true })}>
            Edit its details
          </Link>
        }
      >
        <p className="text-sm text-muted">
          The portal has SAML metadata of its own, for test sign-ins and for signing in with the federation.
        </p>
      </Card>
    </div>
  );
}
